import { inspect } from '../../src/benchmarks/items/inspect';
import { scoreAttempt } from '../../src/benchmarks/items/score';
import { recognise } from '../../src/benchmarks/recognise';
import type { Item } from '../../src/core/item';
import type { Json } from '../../src/core/json';

export function itemOf(record: unknown, path = 'rows.jsonl'): Item {
  const row = recognise(record as Json, path);
  return { ...row, id: row.id ?? '0' };
}

export function auditOf(record: unknown) {
  return inspect(itemOf(record)).audit;
}

/** The text of each span of one kind. */
export function marked(item: Item, kind = 'evidence'): string[] {
  const spans = inspect(item).spans.filter((span) => span.kind === kind);
  return spans.map(({ start, end }) => item.text.slice(start, end));
}

export function scored(response: string, item: Pick<Item, 'benchmark' | 'task' | 'gold'>) {
  return scoreAttempt({ response, reasoning: '' }, item);
}
