import type { Answer, ItemWithoutGold, JsonObject, Message, Range } from '../../core';
import type { AnswerKey } from '../../grading';
import type { Conversation } from '../../methods';

// What a plugin may define. These shapes are a promise, so they are kept apart from our own and small.

/** One question, as a plugin reads it from a record. */
export interface RowDefinition {
  /** By default, the record's `id` or its position. */
  id?: string;
  task?: string;
  /** The long text. */
  context: string;
  /** It is put after the context. */
  question?: string;
  gold?: Answer;
  /** Quotes from the context that decide the answer. */
  evidence?: string[];
}

export interface BenchmarkDefinition {
  /** As after `--benchmark`, and in JSON output. */
  name: string;
  title?: string;
  /** Reads one of the benchmark's own rows. Nothing for any other record. */
  read(record: JsonObject, path: string): RowDefinition | undefined;
  /** Whether a prompt in another tool's log is one of the benchmark's. */
  claims?(prompt: { text: string; task: string }): boolean;
  /** What a model is sent. By default, the item's text. */
  prompt?(item: ItemWithoutGold): string | Message[];
  /** Derives the answer from the text, for the audit. Nothing where it cannot. */
  solve?(item: ItemWithoutGold): { answer: Answer; evidence?: Range[] } | undefined;
  /** The official score of a response, from 0 to 1. By default, its declared answer is matched with gold. */
  grade?(response: string, key: AnswerKey): Grade | Promise<Grade>;
}

export type Grade = number | { score: number; extracted?: Answer; reason?: string };

export interface FormatDefinition {
  name: string;
  title?: string;
  /** Reads one record of the format. Nothing for any other. A `score` from 0 to 1 is the tool's verdict, and stands. */
  read(
    record: JsonObject,
    path: string,
  ):
    | (RowDefinition & { response?: string; reasoning?: string; model?: string; score?: number })
    | undefined;
}

export interface MethodDefinition {
  /** As after `--context`. */
  name: string;
  title?: string;
  /** Called once for a run, so that `answer` can keep state from item to item. It resolves with the response. */
  start(): { answer(conversation: Conversation): Promise<string> };
}

export type Definition =
  | ({ defines: 'benchmark' } & BenchmarkDefinition)
  | ({ defines: 'format' } & FormatDefinition)
  | ({ defines: 'method' } & MethodDefinition);

export function defineBenchmark(definition: BenchmarkDefinition): Definition {
  return { ...definition, defines: 'benchmark' };
}

export function defineFormat(definition: FormatDefinition): Definition {
  return { ...definition, defines: 'format' };
}

export function defineMethod(definition: MethodDefinition): Definition {
  return { ...definition, defines: 'method' };
}
