import { caveatOn, loopStartIn } from '../../../analysis';
import { answerGivenIn, scoreAttempt, type Scorable } from '../../../benchmarks';
import {
  runNameOf,
  splitThinking,
  traceHashOf,
  traceOf,
  type Attempt,
  type Item,
} from '../../../core';
import { nameOfRunFile, type Entry, type ItemFile } from '../../../datasets';
import type { Reading } from '../file/reading';
import { attemptKeyOf, type AttemptView } from '../views';
import type { OpenItem } from './open-item';

/** Every attempt at an item, scored: the row's own first, then its repeats, then other files'. */
export async function attemptsAt(
  { dataset, linkedRuns }: Reading,
  open: OpenItem,
): Promise<AttemptView[]> {
  const { entry } = open;
  const repeats = dataset.file.entries.filter(
    (other) =>
      other.id === entry.id && other.hash === entry.hash && other.position !== entry.position,
  );
  const places = [
    { file: dataset.file, entries: [entry, ...repeats] },
    ...linkedRuns.runs.map(({ file, attempts }) => ({
      file,
      entries: attempts.get(entry.position) ?? [],
    })),
  ];

  const views = places.flatMap(({ file, entries }) =>
    entries
      .filter(({ isAttempt }) => isAttempt)
      .map((each) => viewOf(file, each, open.sample.item, open.identityHash)),
  );
  return (await Promise.all(views)).flat();
}

/** An attempt, scored by the gold answer of `item`. */
export async function viewOfAttempt(
  attempt: Attempt,
  item: Scorable,
  place: Pick<AttemptView, 'key' | 'path' | 'run'>,
): Promise<AttemptView> {
  const scoring = await scoreAttempt(attempt, item);
  return {
    ...attempt,
    ...scoring,
    ...splitThinking(attempt.response),
    ...place,
    said: scoring.official.status === 'unscored' ? await answerGivenIn(attempt, item) : undefined,
    caveat: caveatOn(attempt, scoring),
    loopStart: loopStartIn(traceOf(attempt)),
    traceHash: traceHashOf(attempt),
    isForOtherText: false,
  };
}

async function viewOf(file: ItemFile, entry: Entry, item: Item, identityHash?: string) {
  const { attempt, origin } = await file.read(entry);
  if (!attempt) return [];

  const { path } = file;
  const place = {
    path,
    key: attemptKeyOf({ path, position: entry.position }),
    run: runNameOf({ ...attempt, model: attempt.model ?? nameOfRunFile(file) }) ?? '',
  };
  const isForOtherText =
    origin !== undefined && identityHash !== undefined && origin.hash !== identityHash;
  return [{ ...(await viewOfAttempt(attempt, item, place)), isForOtherText }];
}
