import type { Puzzle } from '../benchmarks/benchmark';
import type { Message } from '../benchmarks/item';
import type { JsonObject } from '../files/json';
import type { Usage } from '../results/attempt';
import type { TokenizerName } from '../tokens/names';
import type { Network } from './transport';

export interface Model {
  /** `provider/name` */
  id: string;
  /** Where prompts go, in words for the user. An offline baseline sends them nowhere. */
  destination?: string;
  /** The server's address, which is saved with each attempt. */
  endpoint?: string;
  /** The most tokens that it takes, if that is known and could matter to a prompt of this length. */
  windowFor?(promptTokens: number): Promise<number | undefined>;
  /** Why this model cannot attempt a task at all. */
  refuses?(task: Pick<Puzzle, 'benchmark' | 'task'>): string | undefined;
  /** Takes its key out of a text that is to be saved. */
  redact?(text: string): string;
  /** Streams the reply. A failure is thrown, with a message that is safe to show and to save. */
  respond(request: ModelRequest, signal: AbortSignal): AsyncIterable<ModelEvent>;
}

export interface ModelRequest {
  messages: Message[];
  /** The same item in the form that an offline baseline reads. */
  puzzle?: Puzzle;
  /** The responses among which the random baseline draws. */
  guesses?: string[];
  settings: RunSettings;
}

export interface RunSettings {
  temperature?: number;
  maxOutputTokens?: number;
  /** Further fields of the request, such as those that switch a model's thinking on. */
  body?: JsonObject;
  tokenizer: TokenizerName;
}

export type ModelEvent =
  | TextDelta
  /** Something to know about the attempt, which is saved with it. */
  | { type: 'warning'; text: string }
  | { type: 'finish'; reason: string; usage?: Usage };

export interface TextDelta {
  /** `waiting` says why nothing arrives yet, and is no part of the reply. */
  type: 'response' | 'reasoning' | 'waiting';
  text: string;
}

/** A model as plain data, so that it can be sent between threads. */
export interface ModelSpec {
  /** `provider/name` */
  id: string;
  baseUrl?: string;
  apiKey?: string;
  network?: Network;
  /** For the `command` provider. */
  program?: { command: string[]; folder?: string };
  /** For a model that only another thread can reach: the channel on which that thread listens. */
  relay?: string;
  /** Outranks the window that the server lists. */
  window?: number;
  body?: JsonObject;
}
