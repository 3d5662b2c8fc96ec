import type { Item } from '../benchmarks/item';
import { InputError } from '../files/errors';
import { isBy } from '../pipeline/entry';
import { scoreAttempt } from '../pipeline/score';
import type { Attempt } from '../results/attempt';
import { describeContext } from '../results/sent-context';
import { oneForEachRun } from '../results/shards';
import { requireAttempts, withStudy, type CommonOptions } from './open';
import { warn } from './output';
import { printScoreSheet, scoreLine, type ScoreLine } from './score-sheet';

interface ScoreOptions extends CommonOptions {
  model?: string;
  by?: string;
}

export async function score(paths: string[], options: ScoreOptions): Promise<void> {
  const { model, by } = options;
  const lines: ScoreLine[] = [];

  for (const path of await oneForEachRun(paths)) {
    await withStudy(path, options, async (study) => {
      requireAttempts(study);
      for (const gap of study.gaps) warn(`${study.file.name} has ${gap}.`);
      for await (const [entry, { item, attempt }] of study.subjects()) {
        if (!isBy(entry, model)) continue;
        if (attempt)
          lines.push({
            ...scoreLine(item, attempt, scoreAttempt(attempt, item)),
            // Files of two lengths have the same ids for other items.
            item: `${item.variant ?? ''} ${study.identify(entry).hash ?? ''}`,
            group: by && columnOf(item, attempt, by),
          });
        else warn(`${path}:${entry.place.line}: The row has no response, and is left out.`);
      }
    });
  }

  const files = paths.join(', ');
  if (lines.length === 0)
    throw new InputError(`${files} has no attempt by ${model ?? 'any model'}.`);
  if (by && lines.every(({ group }) => group === undefined)) {
    throw new InputError(
      `No row of ${files} has a column "${by}". The dataset may have it (--dataset FILE).`,
    );
  }

  printScoreSheet(lines, options.json);
  const unscored = lines.find(({ status }) => status === 'unscored');
  if (unscored) warn(`Item ${unscored.id} is unscored. ${unscored.reason ?? ''} (--dataset FILE)`);
}

function columnOf(
  { task, variant, gold, book, fields }: Item,
  { model, context, filter }: Attempt,
  name: string,
): string | undefined {
  const ofBook = book && {
    book: book.title,
    book_name: book.title,
    char: book.character,
    character: book.character,
    caption: book.caption,
    language: variant,
    label: gold,
  };
  const value = new Map<string, unknown>(
    Object.entries({
      task,
      variant,
      gold,
      model,
      context: describeContext(context) ?? filter ?? 'whole',
      ...ofBook,
      ...fields,
    }),
  ).get(name);
  return value === undefined || typeof value === 'string' ? value : JSON.stringify(value);
}
