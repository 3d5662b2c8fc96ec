import { textOfMessage, type Message } from '../core';
import type { ModelRequest } from './model';

export const HALF_A_PAIR =
  'The prompt has half of a surrogate pair, which servers refuse. U+FFFD was sent in its place.';

/** A request without the lone surrogates that JSON can spell and UTF-8 cannot. Nothing if it has none. */
export function mendSurrogates<T extends ModelRequest>(request: T): T | undefined {
  const { messages, templated } = request;
  if (messages.every((message) => textOfMessage(message).isWellFormed())) return undefined;
  return { ...request, messages: messages.map(mend), templated: templated?.toWellFormed() };
}

function mend(message: Message): Message {
  const content = message.content.toWellFormed();
  if (message.role !== 'assistant') return { ...message, content };

  const toolCalls = message.toolCalls?.map((call) => ({
    ...call,
    arguments: call.arguments.toWellFormed(),
  }));
  return { ...message, content, toolCalls };
}
