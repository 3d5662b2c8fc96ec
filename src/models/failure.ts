import { APICallError, InvalidResponseDataError, RetryError } from 'ai';
import * as z from 'zod';
import { rootCauseOf } from '../files/errors';
import { withoutKey } from './endpoint';

/** A request that a server turned down before it answered. */
export interface Refusal {
  status: number;
  detail: string;
  headers?: Record<string, string>;
  body?: string;
}

export class BrokenStream extends Error {}

const DETAIL_LENGTH = 600;
const ADVICE: Record<number, string> = {
  401: 'Check the key.',
  403: 'Check the key.',
  404: 'Check the model name and the base URL, which usually ends in /v1.',
  407: "Check the proxy's credentials.",
};

/** OpenRouter, vLLM and Anthropic answer 200, and then send the real status in the stream. */
const streamedErrorSchema = z.object({ code: z.int().min(400).max(599), message: z.string() });

const STATUS_OF_TYPE = { rate_limit_error: 429, api_error: 500, overloaded_error: 529 };
const anthropicErrorSchema = z.object({
  type: z.enum(['rate_limit_error', 'api_error', 'overloaded_error']),
  message: z.string(),
});

export function refusalOf(failure: unknown): Refusal | undefined {
  const error = RetryError.isInstance(failure) ? failure.lastError : failure;
  if (APICallError.isInstance(error) && error.statusCode && error.statusCode >= 400) {
    const { statusCode: status, responseHeaders: headers, responseBody: body } = error;
    return { status, detail: detailOf(error), headers, body };
  }

  const typed = anthropicErrorSchema.safeParse(error).data;
  if (typed) return { status: STATUS_OF_TYPE[typed.type], detail: typed.message };

  const streamed = streamedErrorSchema.safeParse(error).data;
  return streamed && { status: streamed.code, detail: streamed.message };
}

/** Why a request to a server failed, and what to check. It is safe to show and to save. */
export function describeFailure(failure: unknown, endpoint: string, apiKey?: string): string {
  // The key goes before the cut, which could leave a part of it.
  const brief = (text: string) => withoutKey(text, apiKey).trim().slice(0, DETAIL_LENGTH);

  const refusal = refusalOf(failure);
  if (refusal) {
    const wait = refusal.headers?.['retry-after'];
    const detail = brief(refusal.detail).replace(/\.$/, '');
    return [
      `${endpoint} answered ${refusal.status}: ${detail}.`,
      wait && `It asks for a wait (Retry-After: ${brief(wait)}).`,
      ADVICE[refusal.status],
    ]
      .filter(Boolean)
      .join(' ');
  }
  if (InvalidResponseDataError.isInstance(failure) || failure instanceof BrokenStream) {
    return `The reply from ${endpoint} broke off, or was not a stream of chat completion events.`;
  }

  const error = RetryError.isInstance(failure) ? failure.lastError : failure;
  return `The request to ${endpoint} failed: ${brief(rootCauseOf(error))}`;
}

/** The SDK knows each vendor's error body. vLLM and FastAPI put the message at the top level. */
function detailOf({ data, message, responseBody = '' }: APICallError): string {
  if (data) return message;
  const stated = /"(?:message|detail|error)"\s*:\s*"((?:[^"\\]|\\.)+)"/.exec(responseBody)?.[1];
  return stated ?? (responseBody || message);
}
