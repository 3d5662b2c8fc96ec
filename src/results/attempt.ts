import type { Reported } from '../benchmarks/reported';
import { hashOf } from './hash';
import type { SentContext } from './sent-context';

export type { StoredVerdict, Usage } from '../benchmarks/reported';

/** One model's answer to one item. What goes beyond `Reported` is known only for our own runs. */
export interface Attempt extends Reported {
  context?: SentContext;
  promptHash?: string;
  startedAt?: string;
  /** Our own count of the prompt's tokens. */
  countedTokens?: number;
  /** Set where the set-up cut it short unasked. It counts only until a resume has made a whole one. */
  isProvisional?: boolean;
}

/** Reasoning and response as one text. */
export function traceOf({ reasoning, response }: Attempt): string {
  return reasoning === '' ? response : `${reasoning}\n\n${response}`;
}

/** How a review names the attempt that it is about. */
export function traceHashOf(attempt: Attempt): string {
  return hashOf(traceOf(attempt).replaceAll('\r\n', '\n'));
}
