import { basename } from 'node:path';
import { benchmarkNamed, PLAIN } from '../../benchmarks/registry';
import type { Problem } from '../../files/errors';
import { runName } from '../../pipeline/linked-run';
import { titleOf } from '../../tokens/names';
import type { FileProblem, Overview } from '../../views';
import type { Reading } from './reading';
import type { Preferences } from './tasks';

export interface SessionState {
  path: string;
  preferences: Preferences;
  revisions: Overview['revisions'];
  reading: Reading | undefined;
  failure: string | undefined;
  isGone: boolean;
  tokenizerFault: string | undefined;
}

const GONE = 'The file has been deleted or moved. It is shown as it was last read.';

export function overviewOf({
  path,
  preferences,
  revisions,
  reading,
  failure,
  isGone,
  tokenizerFault,
}: SessionState): Overview {
  const study = reading?.study;
  const own = study?.file.holdsAttempts ? [study.file] : [];
  // The first run marks the list until the user picks another: the largest, or the one with most to explain.
  const linked = (reading?.shelf.runs ?? [])
    .filter((run) => run.attempts.size > 0)
    .toSorted(
      (a, b) =>
        b.attempts.size - a.attempts.size ||
        b.misses - a.misses ||
        runName(a.file).localeCompare(runName(b.file)),
    )
    .map((run) => run.file);

  return {
    name: basename(path),
    benchmark: benchmarkNamed(study?.benchmark ?? PLAIN).title,
    items: study?.file.count ?? 0,
    notes: [isGone ? GONE : [], tokenizerFault ?? [], study?.file.notes ?? []].flat(),
    fields: [...(study?.file.fieldNames ?? [])],
    takesFieldMap:
      study !== undefined &&
      study.file.shape.length > 0 &&
      (study.benchmark === PLAIN || study.file.fieldMap !== undefined),
    problems: reading ? problemsByFile(reading).reduce((sum, [, each]) => sum + each.length, 0) : 0,
    datasets: study?.datasets.map((file) => file.name) ?? [],
    versions: study?.versions.map(({ name }) => name) ?? [],
    missingBooks: study?.library?.missing ?? [],
    holdsAttempts: own.length > 0,
    runs: [...own, ...linked].map((file) => ({
      path: file.path,
      name: runName(file),
      isOwn: own.includes(file),
    })),
    tokenizer: titleOf(preferences.tokenizer),
    state: failure
      ? { phase: 'failed', message: failure }
      : (reading?.state ?? { phase: 'indexing', fraction: 0 }),
    revisions: { ...revisions },
  };
}

export function problemsOf(reading: Reading): FileProblem[] {
  return problemsByFile(reading).flatMap(([path, problems]) =>
    problems.map((problem) => ({ ...problem, path, file: basename(path) })),
  );
}

function problemsByFile({ study, shelf, reviews }: Reading): [path: string, problems: Problem[]][] {
  const byFile: [string, Problem[]][] = [[study.file.path, study.problems]];
  for (const { path, problems } of study.files.slice(1)) byFile.push([path, problems]);
  for (const { file, problems } of shelf.runs) byFile.push([file.path, problems]);
  for (const [path, message] of shelf.failures) byFile.push([path, [{ line: 1, message }]]);
  return [...byFile, ...reviews.problems];
}
