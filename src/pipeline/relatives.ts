import { dirname } from 'node:path';
import { InputError } from '../files/errors';
import { absolute } from '../files/paths';
import type { Attempt } from '../results/attempt';
import { RUNS } from '../results/run-file';
import { logsIn, logsSavedFor } from '../results/storage';
import { lineageOf, variantFileOf } from '../results/variant-file';
import { probeFolderOf } from './diagnosis/probe-results';
import type { Entry } from './entry';
import { ItemFile } from './item-file';
import { holdsAttempts } from './report/sources';
import type { Subject } from './study';

export interface Relative {
  path: string;
  entry: Entry;
  attempt: Attempt;
  /** What sets its item apart: `depth=50`, `original` or `probe`. */
  relation: string;
}

/** The attempts at an item's variants and probes, or at its original and that one's other variants. */
export async function relativesOf(subject: Subject, storageFolder?: string): Promise<Relative[]> {
  const { item, source } = subject;
  const lineage = lineageOf(item.fields);
  const home = lineage ? absolute(dirname(source.file.path), lineage.file) : source.file.path;
  const root = lineage?.id ?? item.id;

  const datasets = [
    variantFileOf(home),
    variantFileOf(home, storageFolder),
    ...(lineage ? [home, source.file.path] : []),
  ];
  const probes = await logsIn(
    lineage ? dirname(source.file.path) : probeFolderOf(subject, storageFolder),
  );
  const saved = await logsSavedFor(
    datasets.map((path) => ({ path })),
    RUNS,
    storageFolder,
  );
  const relatives: Relative[] = [];

  for (const path of new Set([...(lineage ? [home] : []), ...saved, ...probes])) {
    const isProbe = !lineage && probes.includes(path);

    for await (const [entry, attempt] of attemptsIn(path)) {
      const isOfFamily = entry.id === root || entry.id.startsWith(`${root}~`);
      const isRelative = entry.id === item.id ? isProbe : isOfFamily;
      if (!isRelative) continue;

      relatives.push({
        path,
        entry,
        attempt,
        relation: entry.id.slice(root.length + 1) || (isProbe ? 'probe' : 'original'),
      });
    }
  }
  return relatives;
}

/** None for a file that is gone, as the original of a variant may be. */
async function* attemptsIn(path: string): AsyncGenerator<[Entry, Attempt]> {
  const holds = await holdsAttempts(path).catch((error: unknown) => {
    if (error instanceof InputError) return false;
    throw error;
  });
  if (!holds) return;

  const file = await ItemFile.load(path);
  try {
    for await (const [entry, { attempt }] of file.rows()) if (attempt) yield [entry, attempt];
  } finally {
    await file.close();
  }
}
