import { MessageChannel, type MessagePort, type Worker } from 'node:worker_threads';
import type { Reply, Table } from '../../envelope';
import type { Tasks } from '../worker/tasks';
import { startWorker } from './start-worker';

interface Pending {
  resolve(result: unknown): void;
  reject(error: Error): void;
}

/** The extension host's end of a page's worker thread. */
export class WorkerClient<T extends Table<T> & Pick<Tasks, 'close'> = Tasks> {
  readonly viewPort: MessagePort;

  private readonly worker: Worker;
  private readonly pending = new Map<string, Pending>();
  private readonly underWay = new Set<Promise<unknown>>();
  private callsMade = 0;
  private crash: Error | undefined;

  constructor(name: 'worker' | 'report', setup: object, onCrash: (error: Error) => void) {
    const { port1, port2 } = new MessageChannel();
    const workerData = { ...setup, viewPort: port2 };
    this.viewPort = port1;
    this.worker = startWorker(name, { workerData, transferList: [port2] });

    this.worker.on('message', (reply: Reply) => {
      const pending = this.pending.get(reply.id);
      this.pending.delete(reply.id);
      if (reply.type === 'result') pending?.resolve(reply.result);
      else pending?.reject(new Error(reply.message));
    });

    this.worker.on('error', (error) => {
      this.crash = new Error(`Needlepoint stopped reading this file: ${error.message}. Reopen it.`);
      for (const pending of this.pending.values()) pending.reject(this.crash);
      onCrash(this.crash);
    });
  }

  /** A cancelled call still settles as the worker answers it: a run returns what it had saved. */
  call<M extends keyof T>(
    method: M,
    params: T[M]['params'],
    signal?: AbortSignal,
  ): Promise<T[M]['result']> {
    if (this.crash) return Promise.reject(this.crash);

    const id = String(++this.callsMade);
    const answered = new Promise<T[M]['result']>((resolve, reject) => {
      this.pending.set(id, { resolve, reject });
    });
    this.worker.postMessage({ type: 'call', id, method, params });
    signal?.addEventListener('abort', () => {
      this.worker.postMessage({ type: 'cancel', id });
    });

    if (method === 'run') this.underWay.add(answered);
    return answered;
  }

  /** Waits for the runs under way, so that closing an editor loses no answer. */
  async close(): Promise<void> {
    await Promise.allSettled(this.underWay);
    await Promise.allSettled([this.call('close', null)]);
    await this.worker.terminate();
  }
}
