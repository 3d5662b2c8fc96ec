import type { Prompting } from '../benchmarks';
import type { ContextKind, Item, Retrieved, SentContext, Truncation } from '../core';
import type { ModelSpec } from '../models';
import type { TokenizerName } from '../tokens';
import type { Conversation } from './conversation';
import type { Shots } from './many-shot/shots';
import type { IndexedText } from './retrieval/indexed-text';

/** A way in which a model gets an item's context. */
export interface Method {
  /** As after `--context`. */
  name: string;
  title: string;
  /** Whether a benchmark's items can be run so. By default, all can. */
  suits?(prompting: Prompting | undefined): boolean;
  /** Called once for a run. What it returns may keep state from item to item. */
  start(settings: MethodSettings): MethodRun;
}

export interface MethodRun {
  /** What tells this run's attempts from those of another method, or of other settings. */
  kindFor(item: Item): ContextKind;
  /** What the model is to be given. It asks the model nothing, since a run is planned by it too. */
  choose(target: Target, signal?: AbortSignal): SentContext | Promise<SentContext>;
  /** For a method that needs more than one request: gets the response, by as many as it likes. */
  answer?(turn: Conversation): Promise<string>;
}

/** An item, with the index of its text and the file that holds it. */
export interface Target {
  item: Item;
  indexed: IndexedText;
  source: { file: { path: string } };
}

/** What is left out is as in the benchmark's paper. */
export interface RetrievalSettings {
  chunkTokens?: number;
  topK?: number;
  order?: Retrieved['order'];
}

/** A method and its settings, as plain data. */
export interface ContextPlan extends RetrievalSettings {
  /** By default, the one that is usual for each item's benchmark. */
  method?: string;
  /** Without one, a whole context that is over the model's window is refused. */
  truncation?: Truncation;
  /** Without one, chunks are ranked by BM25. */
  embedder?: ModelSpec;
  /** The file of labelled rows for many-shot, and how many of them to take. By default, the item's own, and all. */
  shots?: string;
  shotCount?: number;
  tokenizer: TokenizerName;
  storageFolder?: string;
}

export interface MethodSettings extends ContextPlan {
  examples: Shots;
}
