import { escapeRegExp } from '../../core';
import { merge } from '../merge';
import { rewrite } from '../rewritten';
import type { PieceTokens, Scheme } from '../scheme';
import type { Definition, Step } from './definition';
import { anyOf, splitting } from './patterns';
import { UNKNOWN, vocabularyOf } from './vocabulary';

const SPACE = '▁';

/** Merges of characters, with a mark for each space and bytes for what is unknown: Llama 2, Mistral, Gemma. */
export function sentencePieceScheme(definition: Definition): Scheme {
  const { model, added, steps } = definition;
  const unknown = steps.find((step) => !isFollowed(step));
  if (unknown) throw definition.refuse(`${unknown.type} step`);
  if (!model.byte_fallback) throw definition.refuse('way with unknown characters');

  const vocabulary = vocabularyOf(model);
  const prefixed = prefixedPlaces(definition);
  const splitsWords = steps.some(({ type, split }) => type === 'Metaspace' && split !== false);

  // The file merges over the whole text. Cutting before spaces gives the same tokens, unless one spans the cut.
  const spanning = new Set(
    [...vocabulary.ids.keys()].flatMap((token) => token.match(/[^▁](?=▁)/gu) ?? []),
  );
  const word = splitsWords
    ? '[ ▁][^ ▁]*'
    : `(?<![ ▁]|${[...spanning].map(escapeRegExp).join('|') || '(?!)'})[ ▁]`;

  const idOf = (token: string) => vocabulary.ids.get(token) ?? UNKNOWN;
  const bytesOf = (character = '') =>
    [...Buffer.from(character)].map((byte) =>
      idOf(`<0x${byte.toString(16).toUpperCase().padStart(2, '0')}>`),
    );

  function encode(piece: string): PieceTokens {
    const characters = [...piece.replaceAll(' ', SPACE).matchAll(/[^]/gu)];
    const merged = merge(
      characters.map(([character]) => idOf(character)),
      vocabulary,
    );

    const tokens = merged.starts.flatMap((unit, at) => {
      const id = merged.ids[at] ?? UNKNOWN;
      return (id === UNKNOWN ? bytesOf(characters[unit]?.[0]) : [id]).map((each) => ({
        id: each,
        start: characters[unit]?.index ?? 0,
      }));
    });
    return { ids: tokens.map(({ id }) => id), starts: tokens.map(({ start }) => start) };
  }

  return {
    normalise: (text, isPart) =>
      prefixed && rewrite(text, prefixed, (match) => (isPart && match === '' ? '' : `${match} `)),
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
