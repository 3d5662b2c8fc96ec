import { setTimeout as sleep } from 'node:timers/promises';
import type { ModelEvent, ModelRequest, Notes } from '../model';
import { overflowIn } from '../overflow';
import { waitAfter } from './back-off';
import { refusalOf, SilentStream } from './failure';
import { tryOnce, type Lessons } from './one-try';
import { quirkBehind, type Quirk } from './quirks';
import type { Service } from './services';
import type { Connection } from './transport';

/** Sends again only what the server refused outright. Anything else may have been charged for. */
export async function* withRetries(
  connection: Connection,
  service: Service,
  request: ModelRequest,
  learnt: Set<Quirk>,
  signal: AbortSignal,
): AsyncGenerator<ModelEvent> {
  let own: Omit<Lessons, 'quirks'> = {};

  for (let retries = 0; ;) {
    // A copy: a concurrent request may learn the very quirk for which this one is about to be refused.
    const quirks = new Set(learnt);
    const { notes, events } = tryOnce(connection, service, request, { quirks, ...own }, signal);

    let hasBegun = false;
    try {
      for await (const event of events) {
        if (!hasBegun && event.type !== 'note') yield { type: 'note', ...notes };
        hasBegun ||= event.type !== 'note';
        yield event;
      }
      return;
    } catch (error) {
      if (hasBegun) throw error;

      const refusal = refusalOf(error);
      const quirk = refusal && quirkBehind(refusal, quirks);
      const lesson = lessonFrom(error, service, notes, own);
      if (quirk) learnt.add(quirk);
      own = { ...own, ...lesson };
      if (quirk ?? lesson) continue;

      const wait = refusal && waitAfter(refusal, retries++);
      if (wait === undefined) {
        yield { type: 'note', ...notes };
        throw error;
      }
      const text = `The server answered ${refusal?.status ?? ''}. Trying again in ${Math.ceil(wait / 1000)} s.`;
      yield { type: 'waiting', text };
      await sleep(wait, undefined, { signal });
    }
  }
}

/** What a failure teaches about this one request. */
function lessonFrom(
  error: unknown,
  { protocol, keyVariable }: Service,
  { outputLimit }: Notes,
  { isUnstreamed }: Omit<Lessons, 'quirks'>,
): Omit<Lessons, 'quirks'> | undefined {
  // llama-cpp-python hangs up on a stream that it cannot serve, and says why only without streaming.
  if (error instanceof SilentStream && !isUnstreamed && !keyVariable) return { isUnstreamed: true };

  // The limit was our own choice, and must not be what keeps a prompt out.
  const isOverflow = overflowIn(refusalOf(error)?.detail ?? '') !== undefined;
  return isOverflow && outputLimit && protocol === 'openai' ? { fillsWindow: true } : undefined;
}
