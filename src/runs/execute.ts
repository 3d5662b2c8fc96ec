import { setTimeout as sleep } from 'node:timers/promises';
import { FAILURES_IN_A_ROW } from './cost';
import type { Opening, RunPlan, Turn } from './plan';
import { send } from './send';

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

/** One request, and what to do once it has ended. */
type Job = Turn & { finish: () => Promise<void> };

const CLAIMED = 'Another run of this file is sending it.';
const CLAIM_POLL_MS = 250;

/** Makes a plan's requests. Each attempt is saved as it ends, so a kill loses only those in flight. */
export async function execute(
  plan: RunPlan,
  { concurrency, signal, onWait }: Execution,
): Promise<Tally> {
  const { order } = plan;
  const tally: Tally = { made: 0, failed: 0 };
  const stop = new AbortController();
  const stopped = AbortSignal.any([signal, stop.signal]);
  const jobs = claimedJobs(plan, stopped, onWait);
  let streak: string[] = [];
  let fault: { error: unknown } | undefined;

  async function take({ entry, sample, request, saved }: Turn): Promise<void> {
    const earlierFaults = saved
      .unfinishedAt(order.model.id, request.stub.id)
      .filter(({ startedAt }) => startedAt < began)
      .map(({ error = '' }) => kindOf(error));

    const scored = await send(request, sample, {
      ...order,
      writer: await saved.writer(),
      signal,
      onText({ type, text }) {
        if (type === 'waiting') onWait?.(sample.item.id, text);
      },
    });
    if (!scored) return;

    const { error } = scored.attempt;
    tally.made++;
    order.onAttempt?.(entry, sample, scored, true);
    if (error === undefined) {
      streak = [];
      return;
    }

    tally.failed++;
    // Items that always fail must not keep each resume from reaching those after them.
    const kind = kindOf(error);
    if (!earlierFaults.includes(kind)) streak = [...streak.filter((each) => each === kind), kind];
    if (streak.length < FAILURES_IN_A_ROW || signal.aborted) return;
    tally.stoppedBy = error;
    stop.abort();
  }

  // A lane that fails starts no more requests, but those in flight in the others are still saved.
  async function lane(): Promise<void> {
    try {
      for (let next = await jobs.next(); !next.done; next = await jobs.next()) {
        const job = next.value;
        await (stopped.aborted ? job.finish() : take(job).finally(job.finish));
      }
    } catch (error) {
      if (!stopped.aborted) fault ??= { error };
      stop.abort();
    }
  }

  const began = new Date().toISOString();
  const lanes = Math.min(order.model.isSerial ? 1 : concurrency, plan.cost.requests);
  await Promise.all(Array.from({ length: lanes }, lane));
  for await (const job of jobs) await job.finish();
  await plan.close();
  if (fault) throw fault.error;
  return tally;
}

/** The requests that no other run of the same file has made. Items that one is making come last. */
async function* claimedJobs(
  plan: RunPlan,
  signal: AbortSignal,
  onWait: Execution['onWait'],
): AsyncGenerator<Job> {
  let waiting: Opening[] | undefined;
  let announced: string | undefined;

  while (!signal.aborted && waiting?.length !== 0) {
    const turns = plan.turns(signal, waiting);
    waiting = [];

    for await (const turn of turns) {
      const { entry, sample, request, saved, done } = turn;
      // Opened before anything is sent: an answer that cannot be saved must not be paid for.
      await saved.writer();
      const release = await saved.claim(request.stub);
      if (!release) {
        waiting.push({ entry, saved, done });
        continue;
      }

      const theirs = saved.answering(request.stub).slice(done, plan.order.repeats);
      await plan.accept(entry, sample, theirs);
      plan.cost.requests -= theirs.length;

      const lacking = plan.order.repeats - done - theirs.length;
      let unfinished = lacking;
      const finish = async () => (--unfinished > 0 ? undefined : release());
      if (lacking === 0) await release();
      for (let repeat = 0; repeat < lacking; repeat++) yield { ...turn, finish };
    }

    const id = waiting[0]?.entry.id;
    if (id === undefined) return;
    if (id !== announced) onWait?.((announced = id), CLAIMED);
    // A random delay, so that two runs that both gave up a claim do not collide again.
    await sleep(CLAIM_POLL_MS * (1 + Math.random()), undefined, { signal }).catch(() => undefined);
  }
}

/** Errors that differ only in a request's size or id are alike. */
function kindOf(error: string): string {
  return error.replace(/(?<!answered )\b[\w.,-]*\d[\w.,-]*/g, '#');
}
