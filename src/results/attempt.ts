import type { Answer } from '../benchmarks/item';
import type { Status } from '../benchmarks/verdict';
import { hashOf } from './hash';
import type { SentContext } from './sent-context';

/** One model's answer to one item. */
export interface Attempt {
  /** As it was sent or stored, `<think>` text included: this is what official scorers read. */
  response: string;
  /** Reasoning that came apart from the response. */
  reasoning: string;
  /** Why there is no complete response. Any text that did arrive is kept. */
  error?: string;
  /** The verdict in the file, as the tool that wrote the file gave it. */
  stored?: StoredVerdict;
  /** The answer that the tool extracted, where the file keeps that in place of a verdict. */
  prediction?: Answer | null;
  model?: string;
  /** Known only for our own runs, as is the hash of the messages. */
  context?: SentContext;
  promptHash?: string;
  finishReason?: string;
  startedAt?: string;
  durationMs?: number;
  usage?: Usage;
  /** Our own count of the prompt's tokens. */
  countedTokens?: number;
  warnings?: string[];
}

export interface StoredVerdict {
  status: Status;
  score: number | null;
}

export interface Usage {
  promptTokens?: number;
  completionTokens?: number;
}

/** Reasoning and response as one text. */
export function traceOf({ reasoning, response }: Attempt): string {
  return reasoning === '' ? response : `${reasoning}\n\n${response}`;
}

/** How a review names the attempt that it is about. */
export function traceHashOf(attempt: Attempt): string {
  return hashOf(traceOf(attempt).replaceAll('\r\n', '\n'));
}
