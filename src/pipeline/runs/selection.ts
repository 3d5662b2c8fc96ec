import type { Status } from '../../benchmarks/verdict';
import type { Shard } from '../../results/run-record';
import { isInShard } from '../../results/shards';
import type { Entry } from '../entry';
import { Columns } from '../filter';
import { scoreAttempt } from '../score';
import type { Study } from '../study';

/** Which items of a file to run. Each part narrows what the ones before it leave. */
export interface ItemChoice {
  ids?: string[];
  filter?: string;
  limit?: number;
  shard?: Shard;
}

export async function chooseEntries(
  study: Study,
  { ids, filter, limit, shard }: ItemChoice,
): Promise<Entry[]> {
  const passes = await new Columns(study.file).filter(filter ?? '');
  const passing: Entry[] = [];

  for (const entry of ids?.map((id) => study.find(id)) ?? study.file.entries) {
    const status = filter && entry.isAttempt ? await statusOf(study, entry) : undefined;
    if (passes(entry, study.identify(entry), status)) passing.push(entry);
  }
  return distinctItems(study, passing)
    .slice(0, limit)
    .filter((_, turn) => !shard || isInShard(turn, shard));
}

/** A result file has a row for each attempt, and an item is to be run once. */
export function distinctItems(study: Study, entries: Entry[]): Entry[] {
  const keyOf = ({ id, hash }: Entry) => `${id} ${hash ?? ''}`;
  return [...new Map(entries.map((entry) => [keyOf(study.identify(entry)), entry])).values()];
}

async function statusOf(study: Study, entry: Entry): Promise<Status | undefined> {
  const { attempt } = await study.file.read(entry);
  return attempt && scoreAttempt(attempt, study.identify(entry)).official.status;
}
