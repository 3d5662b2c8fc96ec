import type { ModelEvent } from '../model';

const NO_REASON = 'The server did not say why the response ended, so it may be incomplete.';

interface InFlight {
  hadCompany: boolean;
  ended: Promise<void>;
}

/**
 * Tells what it means when a stream ends in good order, but without a finish reason. Some servers
 * never give one. llama-cpp-python ends a reply so when a second request arrives, and drops the rest.
 */
export class Interruptions {
  private readonly inFlight = new Set<InFlight>();
  private givesReasons: boolean | undefined;
  private takesOneAtATime = false;

  /** A request's events. One that another of ours has interrupted is sent again, alone. */
  async *survive(send: () => AsyncIterable<ModelEvent>): AsyncGenerator<ModelEvent> {
    while (yield* this.isInterrupted(send)) {
      this.takesOneAtATime = true;
      yield { type: 'restart' };
    }
  }

  private async *isInterrupted(
    send: () => AsyncIterable<ModelEvent>,
  ): AsyncGenerator<ModelEvent, boolean> {
    while (this.takesOneAtATime && this.inFlight.size > 0)
      await Promise.race([...this.inFlight].map(({ ended }) => ended));

    let end: (() => void) | undefined;
    const own = { hadCompany: false, ended: new Promise<void>((resolve) => (end = resolve)) };
    this.inFlight.add(own);
    for (const each of this.inFlight) each.hadCompany ||= this.inFlight.size > 1;

    try {
      for await (const event of send()) {
        if (event.type === 'finish' && event.reason !== 'unknown') {
          this.givesReasons = true;
        } else if (event.type === 'finish') {
          if (own.hadCompany && this.givesReasons !== false) return true;
          if (this.givesReasons)
            throw new Error('the server dropped the reply, perhaps to serve another client.');

          this.givesReasons = this.takesOneAtATime = false;
          yield { type: 'note', warnings: [NO_REASON] };
        }
        yield event;
      }
      return false;
    } finally {
      this.inFlight.delete(own);
      end?.();
    }
  }
}
