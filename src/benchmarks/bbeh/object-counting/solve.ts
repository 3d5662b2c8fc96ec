import type { Span } from '../../../core';
import { stuck, type Solution, type Step } from '../../benchmark';
import { classOf, isKnownClass } from './nouns';
import { findHoldings, findQuestion, findUnreadClaim, type Holding } from './reading';

export function solve(text: string): Solution {
  const question = findQuestion(text);
  if (!question) return stuck('The text does not ask for the sum or difference of two classes.');

  const unknownClass = question.classes.find((name) => !isKnownClass(name));
  if (unknownClass) return stuck(`The solver does not know the class "${unknownClass}".`);

  const context = text.slice(0, question.start);
  const holdings = findHoldings(context);
  const first = count(holdings, question.classes[0]);
  const second = count(holdings, question.classes[1]);

  const isSum = question.operation === 'sum';
  const answer = String(isSum ? first.total + second.total : Math.abs(first.total - second.total));
  const conclusion = isSum
    ? `The sum is ${first.total} + ${second.total} = ${answer}.`
    : `The difference is |${first.total} - ${second.total}| = ${answer}.`;

  const steps = [...first.steps, ...second.steps, { text: conclusion }];
  const spans = [...first.spans, ...second.spans];
  const reason = findDoubt(context, holdings);
  return reason
    ? { status: 'stuck', reason, guess: answer, steps, spans }
    : { status: 'solved', answer, steps, spans };
}

function count(holdings: Holding[], className: string) {
  const steps: Step[] = [];
  const spans: Span[] = [];
  let total = 0;

  for (const { owner, isMine, quantity, noun, start, end } of holdings) {
    if (classOf(noun) !== className) continue;

    const what = `${quantity} ${noun}`;
    if (isMine) {
      total += quantity;
      steps.push({ text: `I have ${what}: ${total} ${className} so far.`, at: { start, end } });
    }
    spans.push({
      start,
      end,
      kind: isMine ? 'evidence' : 'distractor',
      label: isMine ? `${what} (${className})` : `${owner}'s ${what}`,
      source: 'derived',
    });
  }

  steps.push({ text: `In all I have ${total} ${className}.` });
  return { total, steps, spans };
}

/** Why the count cannot be relied on. Other people's holdings never matter to it. */
function findDoubt(context: string, holdings: Holding[]): string | undefined {
  if (holdings.length === 0) return 'The text lists no holdings.';

  for (const { isMine, noun, quantity, quantityAfterStory = quantity } of holdings) {
    if (!isMine) continue;
    if (!classOf(noun)) return `The solver does not know which class "${noun}" belongs to.`;
    if (quantityAfterStory !== quantity) {
      return `The text gives both ${quantity} and ${quantityAfterStory} as my number of ${noun}.`;
    }
  }

  const unread = findUnreadClaim(context, holdings);
  return unread && `The solver cannot read the sentence that starts "${unread}".`;
}
