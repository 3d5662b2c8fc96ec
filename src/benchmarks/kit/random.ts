import { createHash } from 'node:crypto';

/**
 * Seeded choices. The generator (SFC32) is spelt out here because its sequence is part of what a
 * seed means: no update of a package may change a dataset.
 */
export class Random {
  private a: number;
  private b: number;
  private c: number;
  private counter = 1;

  /** Equal parts give equal sequences, and any others unrelated ones. */
  constructor(...parts: (string | number)[]) {
    const digest = createHash('sha256').update(JSON.stringify(parts)).digest();
    this.a = digest.readInt32BE(0);
    this.b = digest.readInt32BE(4);
    this.c = digest.readInt32BE(8);
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    const result = (this.a + this.b + this.counter++) | 0;
    this.a = this.b ^ (this.b >>> 9);
    this.b = (this.c + (this.c << 3)) | 0;
    this.c = (((this.c << 21) | (this.c >>> 11)) + result) | 0;
    return (result >>> 0) / 2 ** 32;
  }

  below(limit: number): number {
    return Math.floor(this.fraction() * limit);
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  /** Nothing from an empty list. */
  pick<T>(list: readonly T[]): T | undefined {
    return list[this.below(list.length)];
  }

  /** For a list that is known not to be empty. */
  one<T>(list: readonly T[]): T {
    const entry = this.pick(list);
    if (entry === undefined) throw new Error('There is nothing to choose from.');
    return entry;
  }

  /** Every entry in random order, drawn only as far as it is asked for. */
  *shuffled<T>(list: readonly T[]): Generator<T> {
    const moved = new Map<number, number>();
    for (let drawn = 0; drawn < list.length; drawn++) {
      const at = drawn + this.below(list.length - drawn);
      yield* list.slice(moved.get(at) ?? at, (moved.get(at) ?? at) + 1);
      moved.set(at, moved.get(drawn) ?? drawn);
    }
  }

  /** Up to `count` different entries, in random order. */
  sample<T>(list: readonly T[], count: number): T[] {
    const rest = [...list];
    const length = Math.min(count, rest.length);
    return Array.from({ length }, () => rest.splice(this.below(rest.length), 1)).flat();
  }
}
