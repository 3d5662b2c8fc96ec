import type {
  FromView,
  Queries,
  ToView,
  ViewCommand,
  ViewEvent,
} from '../../src/extension/protocol';
import { connect } from '../../src/extension/rpc';

const vscode = acquireVsCodeApi<Record<string, unknown>>();
const listeners = new Set<(event: ViewEvent) => void>();

const worker = connect<Queries>(
  {
    postMessage: send,
    on: (_, listener) =>
      window.addEventListener('message', ({ data }: MessageEvent<ToView>) => listener(data)),
  },
  {},
);

export function request<M extends keyof Queries>(
  method: M,
  params: Queries[M]['params'],
  signal?: AbortSignal,
): Promise<Queries[M]['result']> {
  return worker.call(method, params, signal).finally(() => signal?.throwIfAborted());
}

export function send(message: FromView): void {
  vscode.postMessage(message);
}

/** A click handler that runs a palette command. */
export function commanding(command: ViewCommand): () => void {
  return () => {
    send({ type: 'command', command });
  };
}

export function subscribe(listener: (event: ViewEvent) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function recall(key: string): unknown {
  return vscode.getState()?.[key];
}

export function remember(key: string, value: unknown): void {
  vscode.setState({ ...vscode.getState(), [key]: value });
}

window.addEventListener('message', ({ data }: MessageEvent<ToView>) => {
  if (data.type !== 'rpc') for (const listener of [...listeners]) listener(data);
});
