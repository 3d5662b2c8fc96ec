import { randomUUID } from 'node:crypto';
import { on } from 'node:events';
import { BroadcastChannel } from 'node:worker_threads';
import { InputError, messageOf } from '../../core';
import type { Model, ModelEvent, ModelRequest, ModelSpec } from '../model';

// VS Code's own models can be called only on the extension host's thread, and runs happen on others.

interface Order {
  id: string;
  request: ModelRequest;
  /** The channel for this one reply. Any message sent back on it cancels the request. */
  replyTo: string;
}

type Relayed = ModelEvent | { type: 'failure'; message: string };

export function relayedModel({ id, relay }: ModelSpec): Model {
  if (!relay)
    throw new InputError(`${id} is one of VS Code's own models, and runs only in the editor.`);

  return {
    id,
    isWindowForPrompt: true,
    destination: `VS Code's model ${id.replace(/^vscode\//, '')}`,

    async *respond({ messages, settings }, signal) {
      const replies = new BroadcastChannel(randomUUID());
      const orders = new BroadcastChannel(relay);
      const events = on(replies as unknown as EventTarget, 'message', { signal });
      orders.postMessage({
        id,
        request: { messages, settings },
        replyTo: replies.name,
      } satisfies Order);
      orders.close();

      try {
        for await (const [{ data }] of events as AsyncIterable<[{ data: Relayed }]>) {
          if (data.type === 'failure') throw new Error(data.message);
          yield data;
        }
      } finally {
        replies.postMessage('cancel');
        replies.close();
      }
    },
  };
}

/** Answers relayed requests on this thread. The channel's name goes into each model's spec. */
export function serveRelay(
  respond: (id: string, request: ModelRequest, signal: AbortSignal) => AsyncIterable<ModelEvent>,
): BroadcastChannel {
  async function answer({ id, request, replyTo }: Order): Promise<void> {
    const replies = new BroadcastChannel(replyTo);
    const controller = new AbortController();
    replies.onmessage = () => controller.abort();

    try {
      for await (const event of respond(id, request, controller.signal)) replies.postMessage(event);
    } catch (error) {
      replies.postMessage({ type: 'failure', message: messageOf(error) } satisfies Relayed);
    } finally {
      replies.close();
    }
  }

  const orders = new BroadcastChannel(randomUUID());
  orders.onmessage = (message) => void answer((message as { data: Order }).data);
  return orders.unref();
}
