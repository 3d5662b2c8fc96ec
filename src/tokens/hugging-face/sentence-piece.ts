import { rewrite } from '../rewritten';
import type { PieceTokens, Scheme } from '../scheme';
import type { Definition, Step } from './definition';
import { anyOf, escaped, splitting } from './patterns';
import { Vocabulary } from './vocabulary';

const SPACE = '▁';

/** Merges of characters, with a mark for each space and bytes for what is unknown: Llama 2, Mistral, Gemma. */
export function sentencePieceScheme(definition: Definition): Scheme {
  const { model, added, steps } = definition;
  const unknown = steps.find((step) => !isFollowed(step));
  if (unknown) throw definition.refuse(`${unknown.type} step`);
  if (!model.byte_fallback) throw definition.refuse('way with unknown characters');

  const vocabulary = new Vocabulary(model, (token) => token);
  const prefixed = prefixedPlaces(definition);
  const splitsWords = steps.some(({ type, split }) => type === 'Metaspace' && split !== false);

  // The file merges over the whole text. Cutting before spaces gives the same tokens, unless one spans the cut.
  const spanning = new Set(
    [...vocabulary.ids.keys()].flatMap((token) => token.match(/[^▁](?=▁)/gu) ?? []),
  );
  const word = splitsWords
    ? '[ ▁][^ ▁]*'
    : `(?<![ ▁]|${[...spanning].map(escaped).join('|') || '(?!)'})[ ▁]`;

  function encode(written: string): PieceTokens {
    const piece = written.replaceAll(' ', SPACE);
    const offsets = [0];
    for (const character of piece) offsets.push((offsets.at(-1) ?? 0) + character.length);

    const tokens: PieceTokens = { ids: [], starts: [] };
    const starts = vocabulary.startsIn(piece, offsets.length - 1, (unit) => offsets[unit] ?? 0);
    starts.forEach((start, at) => {
      const token = piece.slice(start, starts[at + 1]);
      const spelt = vocabulary.ids.has(token)
        ? [token]
        : [...Buffer.from(token)].map(
            (byte) => `<0x${byte.toString(16).toUpperCase().padStart(2, '0')}>`,
          );
      for (const each of spelt) {
        tokens.ids.push(vocabulary.ids.get(each) ?? -1);
        tokens.starts.push(start);
      }
    });
    return tokens;
  }

  return {
    normalise: (text) => prefixed && rewrite(text, prefixed, (match) => `${match} `),
    split: splitting(added, [splitsWords ? word : `[^]+?(?=${word}|$)`]),
    encode,
  };
}

function isFollowed({ type, pattern, content }: Step): boolean {
  // Gemma splits at spaces, but only after it has replaced them all.
  if (type === 'Replace' || type === 'Split')
    return pattern?.String === ' ' && (content ?? SPACE) === SPACE;
  return type === 'Prepend' || type === 'Metaspace';
}

/** Matches what a space is put after: the start of the text and, in most files, each added token. */
function prefixedPlaces({ steps, added }: Definition): RegExp | undefined {
  const marker = anyOf(added);
  if (steps.some(({ type }) => type === 'Prepend'))
    return new RegExp(`(?:^|${marker})(?!${marker}|$)`, 'gu');

  const step = steps.find(({ type }) => type === 'Metaspace');
  if (!step || step.prepend_scheme === 'never' || step.add_prefix_space === false) return undefined;
  return new RegExp(
    `(?:^${step.prepend_scheme === 'first' ? '' : `|${marker}`})(?!${marker}|[ ▁]|$)`,
    'gu',
  );
}
