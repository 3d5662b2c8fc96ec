import { APICallError, InvalidResponseDataError, RetryError } from 'ai';
import * as z from 'zod';
import { rootCauseOf } from '../../core';
import { withoutKey } from './endpoint';

/** A request that a server turned down before it answered. */
export interface Refusal {
  /** An error inside a stream may come without one. */
  status?: number;
  detail: string;
  headers?: Record<string, string>;
  body?: string;
}

export class Refused extends Error {
  constructor(readonly refusal: Refusal) {
    super(refusal.detail);
  }
}

export class BrokenStream extends Error {}

/** One that ended before its first event. */
export class SilentStream extends BrokenStream {}

const DETAIL_LENGTH = 600;
const ADVICE: Record<number, string> = {
  401: 'Check the key.',
  403: 'Check the key.',
  404: 'Check the model name and the base URL, which usually ends in /v1.',
  407: "Check the proxy's credentials.",
};

/** Limits that waiting does not lift, though they come with the status of those that it does. */
const LASTING_LIMITS: [RegExp, string][] = [
  [/insufficient_quota|insufficient (?:balance|credits)/i, 'The account has run out of credit.'],
  [/per[ _-]?day|\bdaily\b/i, 'The daily quota is spent. The same run resumes once it is renewed.'],
  [
    /request too large/i,
    "One request is over the account's limit of tokens a minute. Send less of the context, or have the limit raised.",
  ],
];

/** Gemini and Anthropic answer 200, and then send the real status in the stream. */
const streamedErrorSchema = z.object({ code: z.int().min(400).max(599), message: z.string() });

const STATUS_OF_TYPE = { rate_limit_error: 429, api_error: 500, overloaded_error: 529 };
const anthropicErrorSchema = z.object({
  type: z.enum(['rate_limit_error', 'api_error', 'overloaded_error']),
  message: z.string(),
});

/** What to do about a limit that waiting does not lift. Nothing for any other refusal. */
export function lastingLimitIn({ status, detail, body = '' }: Refusal): string | undefined {
  if (status !== 429 && status !== 413) return undefined;
  return LASTING_LIMITS.find(([words]) => words.test(`${detail} ${body}`))?.[1];
}

export function refusalOf(failure: unknown): Refusal | undefined {
  if (failure instanceof Refused) return failure.refusal;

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
      `${endpoint} answered ${refusal.status ?? 'with an error'}: ${detail}.`,
      wait && `It asks for a wait (Retry-After: ${brief(wait)}).`,
      lastingLimitIn(refusal) ?? ADVICE[refusal.status ?? 0],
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
