import { locateQuotes } from '../benchmarks/quotes';
import { InputError } from '../files/errors';
import { count, percent } from '../files/wording';
import { saveReview } from '../pipeline/review';
import { attached, ReviewBook } from '../pipeline/review-book';
import { outcomesIn } from '../pipeline/score';
import type { Remark } from '../reviews/review';
import { summarise } from '../reviews/summary';
import { reportProblems, withStudy, type CommonOptions } from './open';
import { print, printJson, printTable } from './output';

const ASPECTS = ['reasoning', 'error', 'note', 'label', 'passage'] as const;

interface ReviewOptions extends CommonOptions, Partial<Record<Remark['aspect'], string>> {
  item: string;
  reviewer: string;
  withdraw?: boolean;
  storage?: string;
}

export function review(path: string, options: ReviewOptions): Promise<void> {
  return withStudy(path, options, async (study) => {
    const subject = await study.read(study.find(options.item));
    const signature = { reviewer: options.reviewer, storageFolder: options.storage };
    let file: string | undefined;

    for (const aspect of ASPECTS) {
      const value = options[aspect];
      if (value === undefined) continue;

      const said = aspect === 'passage' ? passageIn(subject.item.text, value) : { value };
      file = await saveReview(
        subject,
        subject.attempt,
        { aspect, ...said, isWithdrawn: options.withdraw },
        signature,
      );
    }

    if (!file)
      throw new InputError(
        `Give one or more of: ${ASPECTS.map((aspect) => `--${aspect}`).join(', ')}.`,
      );
    if (options.json) printJson({ path: file });
    else print(`Saved to ${file}.`);
  });
}

export function reviews(
  path: string,
  options: CommonOptions & { from?: string[]; storage?: string },
): Promise<void> {
  return withStudy(path, options, async (study) => {
    const book = await ReviewBook.load(study, [], options.from ?? [], options.storage);
    for (const [file, problems] of book.problems) reportProblems(file, problems);

    const outcomes = await outcomesIn(study);
    const summary = summarise(attached(book.all), outcomes);
    if (options.json) {
      printJson({ ...summary, attempts: outcomes.length, reviews: book.all });
      return;
    }

    printTable([
      ['ID', 'REVIEWER', 'TIME', 'ASPECT', 'VALUE', 'DETACHED'],
      ...book.all.map(({ item, reviewer, at, aspect, value, detached = '' }) => [
        item,
        reviewer,
        at,
        aspect,
        value,
        detached,
      ]),
    ]);
    print();
    if (summary.reasoningAccuracy !== null) {
      print(
        `Reasoning accuracy ${percent(summary.reasoningAccuracy)} over ${summary.reviewed} reviewed of ${count(outcomes.length, 'attempt')}`,
      );
    }
    for (const { aspect, reviewers, count: shared, kappa } of summary.agreement) {
      print(
        `Cohen's kappa on ${aspect}, ${reviewers.join(' and ')}: ${kappa?.toFixed(3) ?? 'undefined'} over ${shared}`,
      );
    }
  });
}

/** A book may be wrapped where the typed passage is not. */
function passageIn(text: string, typed: string): Pick<Remark, 'value' | 'start'> {
  const [found] = locateQuotes(text, [{ text: typed, label: '', source: 'marked' }]).spans;
  if (found) return { value: text.slice(found.start, found.end), start: found.start };
  throw new InputError('The passage is not in the text.');
}
