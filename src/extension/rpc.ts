import { createBirpc } from 'birpc';
import type { Handlers, Table } from '../api';

/** On a channel that also carries events. The extension host relays these without reading them. */
export interface RpcMessage {
  type: 'rpc';
  message: unknown;
}

/** One end of a channel: a thread's port, or the webview's. */
export interface Port {
  postMessage(message: RpcMessage): unknown;
  on(event: 'message', listener: (message: { type: string }) => void): unknown;
}

/** The other end, by the calls that it answers. */
export interface Peer<T extends Table<T>> {
  /** A cancelled call still settles as the other end answers it: a run returns what it had saved. */
  call<M extends keyof T & string>(
    method: M,
    params: T[M]['params'],
    signal?: AbortSignal,
  ): Promise<T[M]['result']>;
  /** Fails the calls that are under way, and all later ones. */
  close(error: Error): void;
}

type Functions = Record<string, (params: unknown, id: string) => unknown>;

const CANCEL = '$cancel';

/** Answers calls on a port with `handlers`, and gives the means to make calls the other way. */
export function connect<Theirs extends Table<Theirs>, Ours extends Table<Ours> = object>(
  port: Port,
  handlers: Handlers<Ours>,
): Peer<Theirs> {
  const rpc = createBirpc<Functions, Functions>(cancellable(handlers), {
    post: (message) => port.postMessage({ type: 'rpc', message }),
    on: (listener) =>
      port.on('message', (received) => isRpc(received) && listener(received.message)),
    timeout: -1,
  });
  // A worker outlives a reload of its page, and must not take the new page's calls for the old one's.
  const caller = Math.random().toString(36).slice(2);
  let calls = 0;
  let closedBy: Error | undefined;

  return {
    async call(method, params, signal) {
      signal?.throwIfAborted();
      const id = `${caller}:${++calls}`;
      const cancel = () => void rpc.$callEvent(CANCEL, null, id).catch(() => undefined);
      signal?.addEventListener('abort', cancel);
      try {
        return await rpc.$call(method as string, params, id);
      } catch (failure) {
        throw closedBy ?? new Error(String(failure), { cause: failure });
      } finally {
        signal?.removeEventListener('abort', cancel);
      }
    },
    close: (error) => rpc.$close((closedBy = error)),
  };
}

export function isRpc(message: { type: string }): message is RpcMessage {
  return message.type === 'rpc';
}

/** birpc knows no cancellation, so each call carries an id by which its signal can be aborted. */
function cancellable<T extends Table<T>>(handlers: Handlers<T>): Functions {
  const running = new Map<string, AbortController>();

  const answer =
    (handler: (params: unknown, signal: AbortSignal) => unknown) =>
    async (params: unknown, id: string) => {
      const controller = new AbortController();
      running.set(id, controller);
      try {
        // Lets a cancellation that queued up behind this call arrive before the work starts.
        await new Promise((resolve) => setTimeout(resolve));
        controller.signal.throwIfAborted();
        return await handler(params, controller.signal);
      } catch (error) {
        // eslint-disable-next-line @typescript-eslint/only-throw-error -- An Error loses its message on the way to a webview.
        throw error instanceof Error ? error.message : String(error);
      } finally {
        running.delete(id);
      }
    };

  const answers = Object.entries<Parameters<typeof answer>[0]>(handlers).map(
    ([name, handler]) => [name, answer(handler)] as const,
  );
  return { ...Object.fromEntries(answers), [CANCEL]: (_, id) => running.get(id)?.abort() };
}
