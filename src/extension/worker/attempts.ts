import { loopStartIn } from '../../analysis/loop';
import type { Item } from '../../benchmarks/item';
import type { Entry } from '../../pipeline/entry';
import type { ItemFile } from '../../pipeline/item-file';
import { runName } from '../../pipeline/linked-run';
import { caveatOn } from '../../pipeline/caveats';
import { answerOf, scoreAttempt, type Scorable } from '../../pipeline/score';
import { traceHashOf, traceOf, type Attempt } from '../../results/attempt';
import { methodOf } from '../../results/sent-context';
import { splitThinking } from '../../benchmarks/thinking';
import { attemptKeyOf, type AttemptView } from '../../views';
import type { OpenItem } from './open-item';
import type { Reading } from './reading';

/** Every attempt at an item, scored: the row's own first, then its repeats, then other files'. */
export async function attemptsAt(
  { study, shelf }: Reading,
  open: OpenItem,
): Promise<AttemptView[]> {
  const { entry } = open;
  const repeats = study.file.entries.filter(
    (other) =>
      other.id === entry.id && other.hash === entry.hash && other.position !== entry.position,
  );
  const places = [
    { file: study.file, entries: [entry, ...repeats] },
    ...shelf.runs.map(({ file, attempts }) => ({
      file,
      entries: attempts.get(entry.position) ?? [],
    })),
  ];

  const views = places.flatMap(({ file, entries }) =>
    entries
      .filter(({ isAttempt }) => isAttempt)
      .map((each) => viewOf(file, each, open.subject.item, open.identityHash)),
  );
  return (await Promise.all(views)).flat();
}

/** An attempt, scored by the gold answer of `item`. */
export function viewOfAttempt(
  attempt: Attempt,
  item: Scorable,
  place: Pick<AttemptView, 'key' | 'path' | 'run'>,
): AttemptView {
  const scoring = scoreAttempt(attempt, item);
  return {
    ...attempt,
    ...scoring,
    ...splitThinking(attempt.response),
    ...place,
    said: scoring.official.status === 'unscored' ? answerOf(attempt, item) : undefined,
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
    run: methodOf({ ...attempt, model: attempt.model ?? runName(file) }) ?? '',
  };
  const isForOtherText =
    origin !== undefined && identityHash !== undefined && origin.hash !== identityHash;
  return [{ ...viewOfAttempt(attempt, item, place), isForOtherText }];
}
