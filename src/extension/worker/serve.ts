import type { MessagePort } from 'node:worker_threads';
import { messageOf } from '../../files/errors';
import type { Call, Cancel, Reply, Table } from '../../envelope';

export type Handlers<T extends Table<T>> = {
  [M in keyof T]: (
    params: T[M]['params'],
    signal: AbortSignal,
  ) => Promise<T[M]['result']> | T[M]['result'];
};

/** Answers every call on a port with its result or its failure, cancelled calls included. */
export function serve<T extends Table<T>>(port: MessagePort, handlers: Handlers<T>): void {
  const running = new Map<string, AbortController>();

  async function answer<M extends keyof T>({ id, method, params }: Call<T, M>): Promise<Reply> {
    const controller = new AbortController();
    running.set(id, controller);
    try {
      // Lets a cancellation that queued up behind this call arrive before the work starts.
      await new Promise(setImmediate);
      controller.signal.throwIfAborted();
      return { type: 'result', id, result: await handlers[method](params, controller.signal) };
    } catch (error) {
      return { type: 'failure', id, message: messageOf(error) };
    } finally {
      running.delete(id);
    }
  }

  port.on('message', (message: Call<T> | Cancel) => {
    if (message.type === 'cancel') {
      running.get(message.id)?.abort();
      return;
    }
    void answer(message).then((reply) => {
      port.postMessage(reply);
    });
  });
}
