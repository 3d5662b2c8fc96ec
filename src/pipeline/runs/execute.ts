import { count } from '../../files/wording';
import { send } from '../run';
import { FAILURES_IN_A_ROW } from './cost';
import type { RunPlan, Turn } from './plan';

export interface Execution {
  concurrency: number;
  signal: AbortSignal;
  /** Told why a request is held up. */
  onWait?: (id: string, reason: string) => void;
}

export interface Tally {
  made: number;
  failed: number;
  /** The error that ended the run early, by failing one request after another. */
  stoppedBy?: string;
}

/** Makes a plan's requests. Each attempt is saved as it ends, so a kill loses only those in flight. */
export async function execute(
  plan: RunPlan,
  { concurrency, signal, onWait }: Execution,
): Promise<Tally> {
  const { order } = plan;
  const turns = plan.turns(signal);
  const tally: Tally = { made: 0, failed: 0 };
  let streak: string[] = [];
  let fault: { error: unknown } | undefined;
  const goesOn = () => !signal.aborted && !fault && tally.stoppedBy === undefined;

  async function take({ entry, subject, request, ledger }: Turn): Promise<void> {
    const scored = await send(request, order.model, {
      // Opened before anything is sent: an answer that cannot be saved must not be paid for.
      writer: await ledger.writer(),
      signal,
      onText({ type, text }) {
        if (type === 'waiting') onWait?.(subject.item.id, text);
      },
    });
    if (!scored) return;

    const { error } = scored.attempt;
    tally.made++;
    if (error !== undefined) tally.failed++;
    streak = error === undefined ? [] : [...streak.filter((earlier) => earlier === error), error];
    if (streak.length >= FAILURES_IN_A_ROW && !signal.aborted) tally.stoppedBy = error;
    order.onAttempt?.(entry, subject, scored, true);
  }

  // A lane that fails starts no more requests, but those in flight in the others are still saved.
  async function lane(): Promise<void> {
    try {
      while (goesOn()) {
        const next = await turns.next();
        if (next.done || !goesOn()) return;
        await take(next.value);
      }
    } catch (error) {
      if (!signal.aborted) fault ??= { error };
    }
  }

  await Promise.all(Array.from({ length: Math.min(concurrency, plan.cost.requests) }, lane));
  await plan.close();
  if (fault) throw fault.error;
  return tally;
}

/** What a user should know of the items that a run leaves out, or finds attempted in another way. */
export function remarksOn(
  { leftOut, tooLong, earlier }: RunPlan,
  howToTruncate: string,
  isScored = true,
): string[] {
  const remarks = [...leftOut].map(
    ([obstacle, ids]) => `Left out ${count(ids.length, 'item')}: ${obstacle}`,
  );

  const [first] = tooLong;
  if (first) {
    const advice = first.error.canBeCut ? howToTruncate : 'Send less of the context.';
    remarks.push(
      `Left out ${count(tooLong.length, 'item')} too long to send. Item ${first.id}: ${first.error.message} ${advice}`,
    );
  }
  if (isScored && earlier.other > 0) {
    remarks.push(
      `The run file also has ${count(earlier.other, 'attempt')} at these items with another prompt or other settings. A score of the file includes them.`,
    );
  }
  return remarks;
}
