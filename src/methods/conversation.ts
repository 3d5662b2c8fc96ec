import type { ItemWithoutGold, Message } from '../core';

/** One item, as a method that talks to the model itself gets it. */
export interface Conversation {
  item: ItemWithoutGold;
  /** The part of the item's text that is neither instruction nor question. */
  context: string;
  /** What the method `whole` would send. */
  messages: Message[];
  /** Sends a prompt to the run's model, and resolves with the response. It rejects if the model fails. */
  ask: (prompt: string | Message[]) => Promise<string>;
  signal: AbortSignal;
}
