import { merge } from '../merge';
import type { Definition } from './definition';

/** The tokens and merges of a BPE model. `read` turns a token from the file's spelling into ours. */
export class Vocabulary {
  readonly ids = new Map<string, number>();
  /** By the length of the left part, and what the two parts make. */
  private readonly ranks = new Map<string, number>();

  constructor(
    private readonly model: Definition['model'],
    read: (token: string) => string,
  ) {
    for (const [token, id] of Object.entries(model.vocab)) this.ids.set(read(token), id);
    model.merges.forEach(([left = '', right = ''], rank) => {
      this.ranks.set(`${read(left).length} ${read(left + right)}`, rank);
    });
  }

  /** Where the tokens of a piece start. `offsetOf` gives the start of each of its smallest units. */
  startsIn(piece: string, units: number, offsetOf: (unit: number) => number): number[] {
    if (this.model.ignore_merges && this.ids.has(piece)) return [0];

    const rankOf = (start: number, middle: number, end: number) =>
      this.ranks.get(
        `${offsetOf(middle) - offsetOf(start)} ${piece.slice(offsetOf(start), offsetOf(end))}`,
      );
    return merge(units, rankOf).map(offsetOf);
  }
}
