import type { Item } from '../../benchmarks/item';
import type { Entry } from '../../pipeline/entry';
import type { ItemFile } from '../../pipeline/item-file';
import { runName } from '../../pipeline/linked-run';
import { caveatOn } from '../../pipeline/caveats';
import { scoreAttempt } from '../../pipeline/score';
import { attemptKeyOf, type AttemptView } from '../../protocol';
import { traceHashOf } from '../../results/attempt';
import { methodOf } from '../../results/sent-context';
import { splitThinking } from '../../results/thinking';
import type { OpenItem } from './open-item';
import type { Reading } from './reading';

/** Every attempt at an item, scored: the row's own first, then its repeats, then other files'. */
export async function attemptsAt(
  { study, shelf }: Reading,
  open: OpenItem,
): Promise<AttemptView[]> {
  const { entry } = open;
  const repeats = study.file.entries.filter(
    (other) => other.id === entry.id && other.hash === entry.hash && other !== entry,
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

async function viewOf(file: ItemFile, entry: Entry, item: Item, identityHash?: string) {
  const { attempt, origin } = await file.read(entry);
  if (!attempt) return [];

  const view: AttemptView = {
    ...attempt,
    ...scoreAttempt(attempt, item),
    ...splitThinking(attempt.response),
    key: attemptKeyOf({ path: file.path, position: entry.position }),
    path: file.path,
    caveat: caveatOn(attempt),
    run: methodOf(attempt) ?? runName(file),
    traceHash: traceHashOf(attempt),
    isForOtherText:
      origin !== undefined && identityHash !== undefined && origin.hash !== identityHash,
  };
  return [view];
}
