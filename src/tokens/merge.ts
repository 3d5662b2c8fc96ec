import { MinHeap } from './min-heap';

/** The rank of the merge of two neighbours, where there is one. A lower rank merges first. */
type RankOf = (start: number, middle: number, end: number) => number | undefined;

const NO_PAIR = -1;
const POSITIONS = 2 ** 30;

/**
 * Pair-encodes one piece of so many units, and returns the unit at which each token starts.
 *
 * The textbook loop rescans the piece for every merge, which takes seconds on a run of 10,000
 * equal letters. Here the candidate pairs wait in a heap, ordered by rank and then by position.
 */
export function merge(length: number, rankOf: RankOf): number[] {
  const next = new Int32Array(length);
  const previous = new Int32Array(length);
  const pairRank = new Int32Array(length);
  const pairs = new MinHeap();

  const endOf = (start: number) => next[start] ?? length;
  const queuePairAt = (start: number) => {
    const middle = endOf(start);
    const rank = middle < length ? rankOf(start, middle, endOf(middle)) : undefined;
    pairRank[start] = rank ?? NO_PAIR;
    if (rank !== undefined) pairs.push(rank * POSITIONS + start);
  };

  for (let at = 0; at < length; at++) {
    next[at] = at + 1;
    previous[at] = at - 1;
  }
  for (let at = 0; at < length; at++) queuePairAt(at);

  for (let pair = pairs.pop(); pair !== undefined; pair = pairs.pop()) {
    const rank = Math.floor(pair / POSITIONS);
    const start = pair - rank * POSITIONS;
    const isStale = pairRank[start] !== rank;
    if (isStale) continue;

    const middle = endOf(start);
    const end = endOf(middle);
    next[start] = end;
    pairRank[middle] = NO_PAIR;
    if (end < length) previous[end] = start;

    queuePairAt(start);
    if (start > 0) queuePairAt(previous[start] ?? 0);
  }

  const starts: number[] = [];
  for (let start = 0; start < length; start = endOf(start)) starts.push(start);
  return starts;
}
