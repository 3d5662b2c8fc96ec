import { aclOf, inspect, placeSpan, type Inspection, type TokenPlace } from '../../benchmarks';
import type { Answer, Item, Range, Section, Span } from '../../core';
import type { TokenizerName } from '../../tokens';
import { withDataset, type OpenOptions } from '../open';
import type { Task } from '../task';

export interface ShowOptions extends OpenOptions {
  item: string;
  tokenizer: TokenizerName;
}

export interface ShownItem
  extends
    Pick<
      Item,
      | 'id'
      | 'benchmark'
      | 'format'
      | 'task'
      | 'variant'
      | 'question'
      | 'book'
      | 'text'
      | 'choices'
      | 'fields'
    >,
    Pick<Inspection, 'missing' | 'audit' | 'steps'> {
  gold: Answer | null;
  tokenizer: string;
  tokens: number;
  /** The Adequate Context Length, its share of the text, and how far it is spread. */
  acl?: number;
  aclShare?: number;
  aclReach?: number;
  spans: (Span & TokenPlace)[];
  sections: (Section & TokenPlace)[];
}

/** One item, with its evidence at its token offsets. */
export function show(path: string, options: ShowOptions, task: Task = {}): Promise<ShownItem> {
  return withDataset(path, options, task, async (dataset) => {
    const { item, indexed } = await dataset.read(dataset.find(options.item));
    const { tokenizer } = options;
    const { missing, audit, steps, ...found } = inspect(item);
    const offsets = await indexed.offsets(tokenizer);
    const placed = <T extends Range>(range: T) => ({ ...range, ...placeSpan(range, offsets) });
    const acl = aclOf(found.spans, offsets);

    const {
      id,
      benchmark,
      format,
      task,
      variant,
      question,
      gold = null,
      book,
      text,
      choices,
      fields,
    } = item;
    return {
      ...{ id, benchmark, format, task, variant, question, gold, book, text, tokenizer },
      tokens: offsets.count,
      acl: acl?.tokens,
      aclShare: acl?.share,
      aclReach: acl?.reach,
      spans: found.spans.map(placed),
      missing,
      sections: item.sections.map(placed),
      ...{ choices, audit, steps, fields },
    };
  });
}
