import { Grounder } from '../analysis/grounding';
import type { Range, Span } from '../benchmarks/item';
import { InputError } from '../files/errors';
import { caveatOn } from '../pipeline/caveats';
import { inspect } from '../pipeline/inspect';
import { scoreAttempt } from '../pipeline/score';
import { groundAttempt } from '../pipeline/traces';
import { traceOf } from '../results/attempt';
import { withStudy, type CommonOptions } from './open';
import { print, printJson } from './output';

const MOST_LISTED = 12;
const EXCERPT_LENGTH = 70;

/** What the latest attempt at an item mentions of its context, and what it does not. */
export function trace(path: string, options: CommonOptions & { item: string }): Promise<void> {
  return withStudy(path, options, async (study) => {
    const { item, attempt } = await study.read(study.find(options.item));
    if (!attempt)
      throw new InputError(`${path} has no response to item ${item.id}. Give a result file.`);
    if (item.text === '')
      throw new InputError(
        `Item ${item.id} has no text to link to. Give its dataset with --dataset.`,
      );

    const scoring = scoreAttempt(attempt, item);
    const text = traceOf(attempt);
    const grounding = groundAttempt(new Grounder(item, inspect(item).spans), attempt, scoring);
    const unfound = grounding.unfound.map((range) => ({
      ...range,
      label: text.slice(range.start, range.end),
    }));
    const caveat = caveatOn(attempt, scoring) ?? null;

    if (options.json) {
      printJson({
        id: item.id,
        status: scoring.official.status,
        trace: text,
        caveat,
        ...grounding,
        unfound,
      });
      return;
    }

    const { mentioned, unmentioned, distractors, account } = grounding;
    print(
      [`Item ${item.id}: ${scoring.official.status}.`, caveat, account?.sentence]
        .filter(Boolean)
        .join(' '),
    );
    if (mentioned.length + unmentioned.length === 0) {
      print('\nThe evidence of this item is not known.');
    } else {
      printList('Evidence mentioned', withExcerpts(mentioned, item.text));
      printList('Evidence not mentioned', withExcerpts(unmentioned, item.text));
      printList('Distractors mentioned', withExcerpts(distractors, item.text));
    }
    printList('Quotes that are not in the context', unfound);
    if (account?.added.length) printList('Wrongly added', account.added);
  });
}

/** A label such as "Clue 3" says little without the words that it marks. */
export function withExcerpts(spans: Span[], text: string): Span[] {
  return spans.map((span) => {
    const words = text
      .slice(span.start, Math.min(span.end, span.start + EXCERPT_LENGTH))
      .replace(/\s+/g, ' ');
    const more = span.end - span.start > EXCERPT_LENGTH ? '…' : '';
    return span.label.includes(words)
      ? span
      : { ...span, label: `${span.label}: "${words}${more}"` };
  });
}

export function printList(title: string, entries: (Range & Pick<Span, 'label'>)[]): void {
  print(`\n${title}: ${entries.length}`);
  for (const { label } of entries.slice(0, MOST_LISTED)) print(`  ${label}`);
  if (entries.length > MOST_LISTED) print('  …');
}
