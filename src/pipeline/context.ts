import { join } from 'node:path';
import type { Item } from '../benchmarks/item';
import { benchmarkNamed } from '../benchmarks/registry';
import { InputError } from '../files/errors';
import { absolute } from '../files/paths';
import type { ModelSpec } from '../models/model';
import { Embedder } from '../retrieval/embedder';
import {
  type ContextKind,
  type Retrieved,
  type SentContext,
  type Strategy,
  type Truncation,
} from '../results/sent-context';
import { homeOf } from '../results/storage';
import type { TokenizerName } from '../tokens/names';
import { Shots } from './shots';
import type { Subject } from './study';

/** What is left out is as in the benchmark's paper. */
export interface RetrievalSettings {
  chunkTokens?: number;
  topK?: number;
  order?: Retrieved['order'];
}

export interface ContextPlan extends RetrievalSettings {
  strategy?: Strategy;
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

const CHUNK_TOKENS = 500;
const TOP_K = 5;

/** The strategies that an item can be run with. The first is its benchmark's usual one. */
export function strategiesFor({ benchmark }: Pick<Item, 'benchmark'>): Strategy[] {
  const { retrieval, declare } = benchmarkNamed(benchmark);
  if (!retrieval) return ['whole'];

  const strategies: Strategy[] = retrieval.isUsual
    ? ['rag', 'none', 'whole']
    : ['whole', 'rag', 'none'];
  return declare ? [...strategies, 'many-shot'] : strategies;
}

/** Decides what a model is given of each item's context. One serves a whole run, and keeps its caches. */
export class ContextChooser {
  readonly shots = new Shots();
  private readonly embedder: Embedder | undefined;

  constructor(private readonly plan: ContextPlan) {
    this.embedder = plan.embedder && new Embedder(plan.embedder);
  }

  strategyFor(item: Item): Strategy {
    return this.plan.strategy ?? strategiesFor(item)[0] ?? 'whole';
  }

  get truncates(): boolean {
    return this.plan.truncation !== undefined;
  }

  /** A chooser whose contexts are as long as this one's, and which sends nothing to find them. */
  offline(): ContextChooser {
    return this.embedder ? new ContextChooser({ ...this.plan, embedder: undefined }) : this;
  }

  kindFor(item: Item): ContextKind {
    const strategy = this.strategyFor(item);
    return strategy === 'rag' ? { strategy, ...this.retrievalFor(item) } : { strategy };
  }

  async choose(subject: Subject, signal?: AbortSignal): Promise<SentContext> {
    const strategy = this.strategyFor(subject.item);
    if (strategy === 'rag') return this.retrieve(subject, signal);
    if (strategy === 'whole') return { strategy, truncation: this.plan.truncation };
    if (strategy === 'none') return { strategy };

    const file = absolute(this.plan.shots ?? subject.source.file.path);
    const shots = await this.shots.for(subject.item, file, this.plan.shotCount);
    return { strategy, file, shots: shots.length };
  }

  async retrieve({ item, indexed, source }: Subject, signal?: AbortSignal): Promise<Retrieved> {
    const { retrieval, title } = benchmarkNamed(item.benchmark);
    if (!retrieval) throw new InputError(`${title} have no context to retrieve from.`);
    if (item.text === '') throw new InputError(whyNoText(item));

    const { embedder, plan } = this;
    const settings = this.retrievalFor(item);
    const chunking = await indexed.chunking(
      retrieval.contextOf(item),
      settings.chunkTokens,
      plan.tokenizer,
    );
    const query = retrieval.queryOf?.(item) ?? item.question;

    const cache = join(
      homeOf(item.book?.path ?? source.file.path, plan.storageFolder),
      'embeddings',
    );
    const scores =
      (await embedder?.scores(query, chunking.passages, cache, signal)) ??
      chunking.bm25.scores(query);
    const chunks = chunking.ranges
      .map((range, at) => ({ ...range, score: Number((scores[at] ?? 0).toPrecision(6)) }))
      .sort((a, b) => b.score - a.score)
      .slice(0, settings.topK);
    return { strategy: 'rag', ...settings, chunks };
  }

  private retrievalFor({ benchmark }: Item): Omit<Retrieved, 'strategy' | 'chunks'> {
    const usual = benchmarkNamed(benchmark).retrieval?.topK ?? TOP_K;
    const { chunkTokens = CHUNK_TOKENS, topK = usual, order = 'relevance' } = this.plan;
    return { retriever: this.embedder?.id ?? 'bm25', chunkTokens, topK, order };
  }
}

export function whyNoText({ book }: Item): string {
  return book?.problem ?? 'The row has no prompt. Join it to its dataset first.';
}
