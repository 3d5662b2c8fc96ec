import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { MessageChannel, Worker } from 'node:worker_threads';
import { ROOT } from '../../scripts/setup/paths.mjs';

/** The built worker of an editor, driven as the page and the extension host drive it. */
export function startEditorWorker(path: string, preferences = {}) {
  const { port1: port, port2: viewPort } = new MessageChannel();
  const worker = new Worker(join(ROOT, 'dist', 'worker.mjs'), {
    workerData: {
      path,
      viewPort,
      preferences: { tokenizer: 'o200k_base', retrieval: {}, ...preferences },
      companions: { results: [] },
    },
    transferList: [viewPort],
  });

  const events = [];
  const waiting = new Map();
  for (const end of [port, worker])
    end.on('message', (message) =>
      waiting.has(message.id) ? waiting.get(message.id)(message) : events.push(message),
    );

  const calling =
    (end) =>
    async (method: string, params: unknown = null, signal?: AbortSignal) => {
      const id = String(waiting.size);
      end.postMessage({ type: 'call', id, method, params });
      signal?.addEventListener('abort', () => end.postMessage({ type: 'cancel', id }));
      const reply = await new Promise((resolve) => waiting.set(id, resolve));
      if (reply.type === 'failure') throw new Error(reply.message);
      return reply.result;
    };
  const [ask, order] = [calling(port), calling(worker)];

  /** The first overview that passes a test. */
  async function until(passes: (overview) => boolean) {
    for (; ; await sleep(20)) {
      const overview = await ask('overview');
      if (passes(overview)) return overview;
      if (overview.state.phase === 'failed') throw new Error(overview.state.message);
    }
  }
  return { ask, order, until, events, close: () => order('close').then(() => worker.terminate()) };
}
