import { isObject, without, type Json } from '../../files/json';
import type { Recognised } from '../benchmark';
import { readMessages } from '../chat';
import { idOf } from '../row-fields';
import { itemOfPrompt } from './conversation';

/** A request in OpenAI's or Anthropic's batch format, or a result, which is joined to its request by `custom_id`. */
export function readRequest(record: Json): Recognised | undefined {
  if (!isObject(record) || !('custom_id' in record)) return undefined;

  const id = idOf({ custom_id: record.custom_id ?? null });
  const body = record.body ?? record.params;
  const isResult =
    'result' in record ||
    (('response' in record || 'error' in record) && typeof record.response !== 'string');
  if (!isObject(body))
    return isResult ? { id, task: '', ...itemOfPrompt([]), fields: {} } : undefined;

  const { system = body.instructions, messages = body.input ?? body.prompt } = body;
  const turns = typeof messages === 'string' ? [{ role: 'user', content: messages }] : messages;
  const prompt =
    Array.isArray(turns) &&
    readMessages(system ? [{ role: 'system', content: system }, ...turns] : turns);
  return prompt
    ? {
        id,
        task: '',
        ...itemOfPrompt(prompt),
        fields: without(body, ['system', 'instructions', 'messages', 'input', 'prompt']),
      }
    : undefined;
}
