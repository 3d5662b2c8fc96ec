import { lastMatch, rangeOf, type Range } from '../../../core';

export interface Question {
  text: string;
  start: number;
  operation: 'sum' | 'difference';
  classes: [string, string];
}

export interface Holding extends Range {
  owner: string;
  isMine: boolean;
  quantity: number;
  noun: string;
  /** The quantity with which the holding's story ends, if it tells one. */
  quantityAfterStory?: number;
}

const QUESTION =
  /What is the (sum|absolute difference) of the total number of (.{1,40}?) and (.{1,40}?) that I have\?/g;

// A noun can hold parentheses too, as "google (pixel) mobiles" does: the remark is the last pair.
const HOLDING =
  /\b(I|My \w+) (?:also )?ha(?:ve|s) (\d+) ([^.\n]{1,80}?)(?: \(([^()\n]*)\))?\.(?!\S)/g;
const CLAIM = /\bI (?:also )?have \d/g;

export function findQuestion(text: string): Question | undefined {
  const match = lastMatch(text, QUESTION);
  if (!match) return undefined;

  const [sentence, operation, first = '', second = ''] = match;
  return {
    text: sentence,
    start: match.index,
    operation: operation === 'sum' ? 'sum' : 'difference',
    classes: [first, second],
  };
}

export function findHoldings(text: string): Holding[] {
  return [...text.matchAll(HOLDING)]
    .filter((match) => startsSentence(text, match.index))
    .map((match) => {
      const [, owner = '', quantity, noun = '', remark = ''] = match;
      const afterStory = /left with (\d+)/.exec(remark)?.[1];
      return {
        ...rangeOf(match),
        owner,
        isMine: owner === 'I',
        quantity: Number(quantity),
        noun,
        quantityAfterStory: afterStory === undefined ? undefined : Number(afterStory),
      };
    });
}

/** The first claim of mine that is in none of the holdings, and so was not counted. */
export function findUnreadClaim(text: string, holdings: Holding[]): string | undefined {
  let from = 0;
  for (const { start, end } of [...holdings, { start: text.length, end: text.length }]) {
    const gap = text.slice(from, start);
    const at = gap.search(CLAIM);
    if (at !== -1) return gap.slice(at, at + 60).trim();
    from = end;
  }
  return undefined;
}

// A story says "…how I have 38 of them" in mid-sentence, which is no holding of its own.
function startsSentence(text: string, at: number): boolean {
  return !/[a-z] $/.test(text.slice(Math.max(0, at - 2), at));
}
