import type { TextName, TokenRun } from '../../src/api';
import type { Range } from '../../src/core';
import { request } from '../host/channel';
import { countBelow } from './text/sorted';

const BLOCK = 1 << 14;
const BLOCKS_KEPT = 64;

/** Token offsets for the parts of a text that have been looked at. Asking for others fetches them. */
export class TokenMap {
  private readonly blocks = new Map<number, TokenRun | 'asked'>();

  constructor(
    private readonly name: TextName,
    private readonly onLoad: () => void,
  ) {}

  /** The token in which an offset lies. */
  tokenAt(offset: number): number | undefined {
    const run = this.runAt(offset);
    if (!run) return undefined;

    const before = countBelow(run.starts, offset);
    return run.first + (run.starts[before] === offset ? before : before - 1);
  }

  /** How many tokens start before an offset. */
  countBefore(offset: number): number | undefined {
    const run = this.runAt(offset);
    return run && run.first + countBelow(run.starts, offset);
  }

  /** The tokens that start in a range, as far as they are known. */
  *tokensIn({ start, end }: Range): Generator<{ token: number; start: number }> {
    for (let offset = start - (start % BLOCK); offset < end; offset += BLOCK) {
      const { first = 0, starts = [] } = this.runAt(offset) ?? {};
      for (let at = countBelow(starts, start); (starts[at] ?? end) < end; at++) {
        yield { token: first + at, start: starts[at] ?? end };
      }
    }
  }

  private runAt(offset: number): TokenRun | undefined {
    const block = Math.floor(offset / BLOCK);
    const run = this.blocks.get(block);
    if (!run) void this.fetch(block);
    return run === 'asked' ? undefined : run;
  }

  private async fetch(block: number): Promise<void> {
    const [oldest = block] = this.blocks.keys();
    if (this.blocks.size >= BLOCKS_KEPT) this.blocks.delete(oldest);
    this.blocks.set(block, 'asked');

    const range = { start: block * BLOCK, end: (block + 1) * BLOCK };
    // On failure the gutter stays blank. The item's own request reports the cause.
    const run = await request('tokens', { ...this.name, ...range }).catch(() => undefined);
    if (!run) return;

    this.blocks.set(block, run);
    this.onLoad();
  }
}
