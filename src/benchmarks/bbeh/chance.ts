import { formatAnswer, type Item } from '../../core';

const ENDING_LENGTH = 6000;

/** By the form of the gold answer: one of the listed options, one of a few words, or so many of those. */
export function chanceOf({ text, gold = '' }: Item): number | undefined {
  const parts = formatAnswer(gold).toLowerCase().split(/, ?/);
  const options = new Set(text.slice(-ENDING_LENGTH).match(/^\(?[A-Z]\) /gm)).size;

  if (/^\(?[a-z]\)?$/.test(parts.join())) return 1 / Math.max(2, options);
  if (parts.length > 1 && parts.every((part) => /^[01]$/.test(part))) return 2 ** -parts.length;
  return parts.every((part) => /^(?:yes|no|unknown|ambiguous|(?:dis)?proved)$/.test(part))
    ? 3 ** -parts.length
    : undefined;
}
