import { trace } from '../../api';
import type { Range, Span } from '../../core';
import type { CommonOptions, Front } from '../front';
import { print } from '../output';

const MOST_LISTED = 12;
const EXCERPT_LENGTH = 70;

export async function traceCommand(
  front: Front,
  path: string,
  options: CommonOptions & { item: string },
): Promise<void> {
  const { grounded, text } = await trace(path, options, front.task);

  front.deliver(options, grounded, () => {
    const { id, status, caveat, mentioned, unmentioned, distractors, account, unfound } = grounded;
    print([`Item ${id}: ${status}.`, caveat, account?.sentence].filter(Boolean).join(' '));
    if (mentioned.length + unmentioned.length === 0) {
      print('\nThe evidence of this item is not known.');
    } else {
      printList('Evidence mentioned', withExcerpts(mentioned, text));
      printList('Evidence not mentioned', withExcerpts(unmentioned, text));
      printList('Distractors mentioned', withExcerpts(distractors, text));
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
