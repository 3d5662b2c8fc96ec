import type { Answer } from './item';
import type { Status } from './verdict';

/** An attempt as another tool's file reports it. */
export interface Reported {
  /** As it was sent or stored, `<think>` text included: this is what official scorers read. */
  response: string;
  /** Reasoning that came apart from the response. */
  reasoning: string;
  /** Why there is no complete response. Any text that did arrive is kept. */
  error?: string;
  /** The verdict in the file, as the tool that wrote the file gave it. */
  stored?: StoredVerdict;
  /** The answer that the tool extracted. */
  prediction?: Answer | null;
  model?: string;
  /** Which of its filters the tool scored by, where it writes a row for each. */
  filter?: string;
  finishReason?: string;
  durationMs?: number;
  usage?: Usage;
  /** What else to know in order to read its verdict rightly. */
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
