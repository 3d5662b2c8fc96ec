import { mean } from '../../analysis';
import { inspect } from '../../benchmarks';
import type { Range } from '../../core';
import { attached, markedSpans, Reviews } from '../../datasets';
import { reportRetrieval, Retriever, type ContextPlan, type RetrievalReport } from '../../methods';
import { chosenSamples, withDataset, type OpenOptions } from '../open';
import type { Task } from '../task';

export interface RetrieveOptions extends OpenOptions {
  item?: string[];
  plan: ContextPlan;
}

export interface Retrievals {
  recall: number | null;
  items: (RetrievalReport & { id: string })[];
  /** For items that were named, how each chunk starts. */
  openings: string[][];
}

const OPENING_LENGTH = 72;

/** Ranks the chunks of items, and gives the recall of their evidence. */
export function retrieve(
  path: string,
  options: RetrieveOptions,
  task: Task = {},
): Promise<Retrievals> {
  return withDataset(path, options, task, async (dataset) => {
    const { plan } = options;
    const retriever = new Retriever(plan);
    const reviews = await Reviews.load(dataset, [], [], plan.storageFolder);
    const items: Retrievals['items'] = [];
    const openings: string[][] = [];

    for await (const sample of chosenSamples(dataset, options.item, task)) {
      const { item, indexed } = sample;
      const retrieved = await retriever.choose(sample, task.signal);
      const spans = [...inspect(item).spans, ...markedSpans(attached(reviews.of(item.id)))];
      items.push({
        id: item.id,
        ...reportRetrieval(retrieved, spans, await indexed.offsets(plan.tokenizer)),
      });

      const openingOf = ({ start, end }: Range) =>
        Array.from(item.text.slice(start, end).trim()).slice(0, OPENING_LENGTH).join('');
      if (options.item) openings.push(retrieved.chunks.map(openingOf));
    }

    const recalls = items.flatMap(({ recall }) => recall?.share ?? []);
    return { recall: recalls.length === 0 ? null : mean(recalls), items, openings };
  });
}
