import { MinHeap } from './min-heap';
import type { PieceTokens } from './scheme';

export const NO_MERGE = -1;

export interface Merges {
  /** Of the merge of two tokens. A lower rank merges first. */
  rankOf(left: number, right: number): number;
  /** The token that a merge makes. */
  idOf(rank: number): number;
}

const POSITIONS = 2 ** 30;

/**
 * Pair-encodes one piece, given as the ids of its smallest units, which are used up. Each start is
 * the index of a unit.
 *
 * The textbook loop rescans the piece for every merge, which takes seconds on a run of 10,000
 * equal letters. Here the candidate pairs wait in a heap, ordered by rank and then by position.
 */
export function merge(ids: number[], merges: Merges): PieceTokens {
  const { length } = ids;
  const next = ids.map((_, at) => at + 1);
  const previous = ids.map((_, at) => at - 1);
  const pairRank = ids.map(() => NO_MERGE);
  const pairs = new MinHeap();

  const endOf = (start: number) => next[start] ?? length;
  const queuePairAt = (start: number) => {
    const middle = endOf(start);
    const rank = middle < length ? merges.rankOf(ids[start] ?? 0, ids[middle] ?? 0) : NO_MERGE;
    pairRank[start] = rank;
    if (rank !== NO_MERGE) pairs.push(rank * POSITIONS + start);
  };
  for (let at = 0; at < length; at++) queuePairAt(at);

  for (let pair = pairs.pop(); pair !== undefined; pair = pairs.pop()) {
    const rank = Math.floor(pair / POSITIONS);
    const start = pair - rank * POSITIONS;
    const isStale = pairRank[start] !== rank;
    if (isStale) continue;

    const middle = endOf(start);
    const end = endOf(middle);
    ids[start] = merges.idOf(rank);
    next[start] = end;
    pairRank[middle] = NO_MERGE;
    if (end < length) previous[end] = start;

    queuePairAt(start);
    if (start > 0) queuePairAt(previous[start] ?? 0);
  }

  const starts: number[] = [];
  for (let start = 0; start < length; start = endOf(start)) starts.push(start);
  return { starts, ids: starts.map((start) => ids[start] ?? 0) };
}

const SLOT_BITS = 18;

/** Remembers the latest answers of a slow `rankOf`, one to a slot. A `Map` of pairs is no faster than the lookup. */
export function remembering(rankOf: Merges['rankOf']): Merges['rankOf'] {
  const slots = new Int32Array(3 << SLOT_BITS).fill(NO_MERGE);

  return (left, right) => {
    const slot =
      3 * (Math.imul(Math.imul(left, 0x85ebca6b) ^ right, 0x9e3779b1) >>> (32 - SLOT_BITS));
    if (slots[slot] !== left || slots[slot + 1] !== right) {
      slots[slot] = left;
      slots[slot + 1] = right;
      slots[slot + 2] = rankOf(left, right);
    }
    return slots[slot + 2] ?? NO_MERGE;
  };
}
