import { messageOf } from '../files/errors';
import type { Attempt } from '../results/attempt';
import type { Model, ModelRequest, TextDelta } from './model';

export type Reply = Pick<Attempt, 'response' | 'reasoning' | 'error' | 'usage' | 'warnings'> & {
  finishReason: string;
};

/** Gathers a streamed reply. A failure is not thrown, so that the text which had arrived is kept. */
export async function collectReply(
  model: Model,
  request: ModelRequest,
  signal: AbortSignal,
  onText?: (delta: TextDelta) => void,
): Promise<Reply> {
  const reply = await gather(model, request, signal, onText);
  const redact = (text: string) => model.redact?.(text) ?? text;
  return { ...reply, response: redact(reply.response), reasoning: redact(reply.reasoning) };
}

async function gather(
  model: Model,
  request: ModelRequest,
  signal: AbortSignal,
  onText?: (delta: TextDelta) => void,
): Promise<Reply> {
  const sofar: Omit<Reply, 'finishReason'> = { response: '', reasoning: '' };
  let error = 'The reply ended before the model had finished.';

  try {
    for await (const event of model.respond(request, signal)) {
      if (event.type === 'finish')
        return { ...sofar, ...endingOf(event.reason), usage: event.usage };

      if (event.type === 'warning') {
        sofar.warnings = [...new Set([...(sofar.warnings ?? []), event.text])];
        continue;
      }
      if (event.type !== 'waiting') sofar[event.type] += event.text;
      onText?.(event);
    }
  } catch (failure) {
    error = messageOf(failure);
  }

  return signal.aborted
    ? { ...sofar, finishReason: 'cancelled', error: 'Cancelled before the model had finished.' }
    : { ...sofar, finishReason: 'error', error };
}

/** A vendor's finish reason in OpenAI's words. Some reasons say that the server gave up. */
export function endingOf(reason: string): Pick<Reply, 'finishReason' | 'error'> {
  if (/^(?:end_turn|stop_sequence|stop|eos)$/i.test(reason)) return { finishReason: 'stop' };
  if (/^(?:max_tokens|model_context_window_exceeded|length)$/i.test(reason))
    return { finishReason: 'length' };
  if (/^(?:error|abort(?:ed)?|insufficient_system_resource)$/i.test(reason))
    return { finishReason: 'error', error: `The server gave up in mid-reply (${reason}).` };
  return { finishReason: reason };
}
