import { escapeRegExp } from '../../core';
import { byBytePairs } from '../byte-pairs';
import { rewrite } from '../rewritten';
import type { Scheme } from '../scheme';
import type { Definition, Step } from './definition';
import { splitting, translated } from './patterns';
import { vocabularyOf } from './vocabulary';

const GPT2_PATTERN = String.raw`'s|'t|'re|'ve|'m|'ll|'d| ?\p{L}+| ?\p{N}+| ?[^\s\p{L}\p{N}]+|\s+(?!\S)|\s+`;
/** A character with the marks that may combine with it, or one that may be replaced alone. */
const CLUSTER = /[^][\p{M}\u1160-\u11ff]+|[^\0-\x7f]/gu;

/** Merges of UTF-8 bytes within the pieces that patterns cut: Qwen, Llama 3, DeepSeek. */
export function byteLevelScheme(definition: Definition): Scheme {
  const { model, added, steps } = definition;
  const vocabulary = vocabularyOf(model, (token) => token.replace(/[\u0100-\u0143]/g, byteOf));
  const composes = steps.some(({ type }) => type === 'NFC');

  return {
    normalise: (text) =>
      composes && text.normalize() !== text
        ? rewrite(text, CLUSTER, (cluster) => cluster.normalize())
        : undefined,
    split: splitting(added, steps.flatMap((step) => patternsOf(step, definition)).map(translated)),
    encode: byBytePairs(vocabulary.ids, vocabulary, model.ignore_merges === true),
  };
}

function patternsOf(step: Step, definition: Definition): string[] {
  const { type, pattern, behavior, invert } = step;
  if (type === 'NFC') return [];
  if (type === 'Digits') return [step.individual_digits ? '\\p{N}' : '\\p{N}+'];
  if (type === 'ByteLevel' && !step.add_prefix_space)
    return step.use_regex === false ? [] : [GPT2_PATTERN];
  // A pattern that is inverted and removed leaves its own matches, which cover the text.
  if (type === 'Split' && behavior === (invert ? 'Removed' : 'Isolated'))
    return [pattern?.Regex ?? escapeRegExp(pattern?.String ?? '')];
  throw definition.refuse(`${type} step`);
}

/** The file spells the 68 bytes that do not print as the characters from U+0100 on. */
function byteOf(character: string): string {
  const index = character.charCodeAt(0) - 0x100;
  return String.fromCharCode(index <= 0x20 ? index : index < 67 ? index - 0x21 + 0x7f : 0xad);
}
