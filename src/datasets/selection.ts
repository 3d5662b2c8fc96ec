import { scoreAttempt } from '../benchmarks';
import type { Status } from '../core';
import { isInShard, type Shard } from '../formats';
import type { Dataset } from './dataset';
import { Columns } from './filter';
import type { Entry } from './reading/entry';

/** Which items of a file to run. Each part narrows what the ones before it leave. */
export interface ItemChoice {
  ids?: string[];
  /** In place of ids: where the items stand in the file. */
  positions?: number[];
  filter?: string;
  limit?: number;
  shard?: Shard;
}

export async function chooseEntries(
  dataset: Dataset,
  { ids, positions, filter, limit, shard }: ItemChoice,
): Promise<Entry[]> {
  const passes = await new Columns(dataset.file).filter(filter ?? '');
  const passing: Entry[] = [];

  const { entries } = dataset.file;
  const named = ids?.map((id) => dataset.find(id)) ?? positions?.flatMap((at) => entries[at] ?? []);

  for (const entry of named ?? entries) {
    const status = filter && entry.isAttempt ? await statusOf(dataset, entry) : undefined;
    if (passes(entry, dataset.identify(entry), status)) passing.push(entry);
  }
  return distinctItems(dataset, passing)
    .slice(0, limit)
    .filter((_, turn) => !shard || isInShard(turn, shard));
}

/** A result file has a row for each attempt, and an item is to be run once. */
export function distinctItems(dataset: Dataset, entries: Entry[]): Entry[] {
  const keyOf = ({ id, hash }: Entry) => `${id} ${hash ?? ''}`;
  return [...new Map(entries.map((entry) => [keyOf(dataset.identify(entry)), entry])).values()];
}

async function statusOf(dataset: Dataset, entry: Entry): Promise<Status | undefined> {
  const { attempt } = await dataset.file.read(entry);
  return attempt && (await scoreAttempt(attempt, dataset.identify(entry))).official.status;
}
