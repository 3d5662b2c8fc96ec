import { setTimeout as sleep } from 'node:timers/promises';

/** An item comes to the screen by a chain of requests, with short gaps between them. */
const GAP_MS = 120;

/** Lets what the user is waiting for go before the indexing and checking that share its thread. */
export class Precedence {
  private underWay = 0;
  private quietFrom = 0;

  async first<T>(work: () => Promise<T> | T): Promise<T> {
    this.underWay++;
    try {
      return await work();
    } finally {
      this.underWay--;
      this.quietFrom = performance.now() + GAP_MS;
    }
  }

  /** Nothing to wait for when the way is clear, which it is for most of a million rows. */
  readonly giveWay = (): Promise<void> | undefined =>
    this.underWay > 0 || performance.now() < this.quietFrom
      ? sleep(GAP_MS / 4).then(this.giveWay)
      : undefined;
}
