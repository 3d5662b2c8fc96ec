import { setTimeout as sleep } from 'node:timers/promises';
import { waitAfter } from './back-off';
import { normaliseBaseUrl, withoutKey } from './endpoint';
import { listWindows, type Listing } from './listing';
import { describeFailure, refusalOf } from './failure';
import type { Model, ModelEvent, ModelRequest, ModelSpec } from './model';
import { quirkBehind, type Quirk } from './quirks';
import { streamOnce, type Connection } from './sdk-stream';
import { splitModelId, type Service } from './services';
import { fetchFor } from './transport';

const SHORTEST_REAL_KEY = 16;
const SMALLEST_WINDOW = 2048;
const NO_TEMPERATURE = 'The model refuses a temperature, so none was sent.';

/** A model behind an HTTP API. */
export function serverModel(
  { id, apiKey, network }: ModelSpec,
  service: Service,
  baseUrl: string,
): Model {
  const endpoint = normaliseBaseUrl(baseUrl);
  const { name } = splitModelId(id);
  const connection = { service, name, endpoint, apiKey, fetch: fetchFor(endpoint, network) };
  const quirks = new Set<Quirk>();
  let windows: Promise<Listing | undefined> | undefined;

  return {
    id,
    endpoint,
    destination: endpoint,
    // A local server's key is often a placeholder such as "EMPTY", which an answer may well contain.
    redact: (text) =>
      apiKey && apiKey.length >= SHORTEST_REAL_KEY ? withoutKey(text, apiKey) : text,

    async windowFor(promptTokens) {
      if (promptTokens <= SMALLEST_WINDOW) return undefined;
      windows ??= listWindows(endpoint, apiKey, { protocol: service.protocol, network }).catch(
        () => undefined,
      );
      return (await windows)?.get(name);
    },

    async *respond(request, signal) {
      try {
        yield* persist(connection, request, quirks, signal);
      } catch (error) {
        // eslint-disable-next-line preserve-caught-error -- The original may quote the key.
        throw new Error(describeFailure(error, endpoint, apiKey));
      }
    },
  };
}

/** Sends again only what the server refused outright. Anything else may have been charged for. */
async function* persist(
  connection: Connection,
  request: ModelRequest,
  learnt: Set<Quirk>,
  signal: AbortSignal,
): AsyncGenerator<ModelEvent> {
  for (let retries = 0; ;) {
    // A copy: a concurrent request may learn the very quirk for which this one is about to be refused.
    const quirks = new Set(learnt);
    const settings = { ...request.settings };
    if (quirks.has('no temperature') && settings.temperature !== undefined) {
      settings.temperature = undefined;
      yield { type: 'warning', text: NO_TEMPERATURE };
    }

    let hasBegun = false;
    try {
      for await (const event of streamOnce(connection, { ...request, settings }, quirks, signal)) {
        hasBegun ||= event.type === 'response' || event.type === 'reasoning';
        yield event;
      }
      return;
    } catch (error) {
      const refusal = hasBegun ? undefined : refusalOf(error);
      if (!refusal) throw error;

      const quirk = quirkBehind(refusal, quirks);
      if (quirk) {
        learnt.add(quirk);
        continue;
      }

      const wait = waitAfter(refusal, retries++);
      if (wait === undefined) throw error;
      const text = `The server answered ${refusal.status}. Trying again in ${Math.ceil(wait / 1000)} s.`;
      yield { type: 'waiting', text };
      await sleep(wait, undefined, { signal });
    }
  }
}
