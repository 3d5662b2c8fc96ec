import { writeMessage } from '../benchmarks/chat';
import { merged, type JsonObject } from '../files/json';
import type { ModelRequest } from './model';
import type { Service } from './services';
import { turnsOf } from './turns';

/** Anthropic wants a limit. Its SDK knows each model's; a batch file has to name one that all take. */
const ANTHROPIC_OUTPUT_TOKENS = 8192;

/** A request in OpenAI's chat format, which is also what a user's program reads. */
export function chatBody(
  model: string,
  { messages, settings }: ModelRequest,
  limitField: Service['limitField'] | 'max_tokens' = 'max_tokens',
): JsonObject {
  const { temperature, maxOutputTokens, body } = settings;
  const own = {
    model,
    messages: messages.map(writeMessage),
    ...(temperature !== undefined && { temperature }),
    ...(maxOutputTokens !== undefined && { [limitField]: maxOutputTokens }),
  };
  return merged(own, body);
}

export function anthropicBody(model: string, { messages, settings }: ModelRequest): JsonObject {
  const { temperature, maxOutputTokens = ANTHROPIC_OUTPUT_TOKENS, body } = settings;
  const { system, turns } = turnsOf(messages);
  const own = {
    model,
    max_tokens: maxOutputTokens,
    ...(temperature !== undefined && { temperature }),
    ...(system && { system }),
    messages: turns.map((turn) => ({ ...turn })),
  };
  return merged(own, body);
}
