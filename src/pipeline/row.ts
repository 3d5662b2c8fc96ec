import { dirname } from 'node:path';
import type { Recognised } from '../benchmarks/benchmark';
import { recognise } from '../benchmarks/registry';
import { isObject, without, type Json } from '../files/json';
import { absolute } from '../files/paths';
import type { Attempt } from '../results/attempt';
import { readBatchResult } from '../results/batch-output';
import { withEnding } from '../results/ending';
import { readResultRow } from '../results/result-row';
import { withPaths } from '../results/run-file';
import { attemptOf, readRunRecord, type RunRecord } from '../results/run-record';
import { lineageOf, type Lineage } from '../results/variant-file';
import { describeChange } from './changes';

/** A record, read. A dataset's rows hold an item; a result file's rows hold an attempt too. */
export interface Row {
  item: Recognised & { benchmark: string };
  attempt?: Attempt;
  /** Our own run records do not repeat the item's text. They say where it is, and what it was. */
  origin?: { dataset: string; hash: string };
}

export function readRow(record: Json, path: string): Row {
  const run = readRunRecord(record);
  if (run) return rowOfRun(run, path);

  const { attempt: reported, ...recognised } = recognise(record, path);
  const lineage = isObject(record) ? lineageOf(record) : undefined;
  const item = lineage
    ? {
        ...recognised,
        note: describeLineage(lineage),
        lacksEvidence: lineage.changes.evidence === 'removed',
      }
    : recognised;

  const attempt =
    reported ?? (isObject(record) && 'custom_id' in record ? readBatchResult(record) : undefined);
  if (attempt) return { item, attempt: withEnding(attempt) };

  const result = isObject(record) ? readResultRow(record) : undefined;
  if (!result) return { item };

  return {
    item: { ...item, fields: without(item.fields, result.shown) },
    attempt: withEnding(result.attempt),
  };
}

function rowOfRun(record: RunRecord, path: string): Row {
  const { id, series, number, benchmark, task, variant, gold, endpoint, settings } = record;
  const fields = endpoint ? { endpoint, ...settings } : settings;

  return {
    item: {
      id,
      series,
      number,
      benchmark,
      task,
      variant,
      gold,
      text: '',
      question: '',
      sections: [],
      fields,
    },
    attempt: attemptOf(withPaths(record, (target) => absolute(dirname(path), target))),
    origin: { dataset: record.dataset, hash: record.itemHash },
  };
}

function describeLineage({ file, id, changes }: Lineage): string {
  const changed = Object.entries(changes).map((change) => describeChange(change, ' '));
  return `A variant of item ${id} of ${file.split('/').at(-1) ?? file}: ${changed.join(', ')}.`;
}
