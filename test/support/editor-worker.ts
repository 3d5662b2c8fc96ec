import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { MessageChannel, Worker } from 'node:worker_threads';
import { ROOT } from '../../scripts/setup/paths.mjs';
import { connect, isRpc } from '../../src/extension/rpc';

/** The built worker of an editor, driven as the page and the extension host drive it. */
export function startEditorWorker(path: string, preferences = {}) {
  const { port1: port, port2: viewPort } = new MessageChannel();
  const reading = { home: process.env.NEEDLEPOINT_HOME };
  const worker = new Worker(join(ROOT, 'dist', 'worker.mjs'), {
    workerData: {
      path,
      viewPort,
      preferences: { tokenizer: 'o200k_base', retrieval: {}, reading, ...preferences },
      attached: { results: [] },
    },
    transferList: [viewPort],
  });

  const events = [];
  port.on('message', (message) => isRpc(message) || events.push(message));

  const [ask, order] = [port, worker].map((end) => {
    const peer = connect(end, {});
    return (method: string, params: unknown = null, signal?: AbortSignal) =>
      peer.call(method, params, signal);
  });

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
