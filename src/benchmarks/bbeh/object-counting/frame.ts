import { cutIntoPieces, SENTENCE } from '../../kit/assembly/pieces';
import type { Located } from '../../kit/generation';
import type { Parts } from '../task';
import { someoneElsesHolding } from './holdings';
import { findHoldings } from './reading';

/** Holdings stand alone, so they can go anywhere and in any order. */
export function takeApart({ item: { text }, spans }: Located): Parts | undefined {
  const holdings = findHoldings(text);
  const [start, end] = [holdings[0]?.start, holdings.at(-1)?.end];
  if (start === undefined || end === undefined) return undefined;

  const evidence = spans.filter(({ kind }) => kind === 'evidence');
  return {
    before: text.slice(0, start),
    after: text.slice(end),
    unit: SENTENCE,
    pieces: cutIntoPieces(text, { start, end }, evidence, SENTENCE),
    isOrdered: false,
    more: { from: 'invention', invent: someoneElsesHolding },
  };
}
