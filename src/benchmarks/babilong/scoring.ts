import { formatAnswer, statusOf, unparsed, type Verdict } from '../../core';
import type { AnswerKey, Scorer } from '../../grading';

const ROOMS = 'bathroom bedroom garden hallway kitchen office';
const LABELS = new Map(
  Object.entries({
    'qa1 qa2 qa3 qa4': ROOMS,
    qa5: 'bill fred jeff mary apple football milk',
    'qa6 qa9 qa17 qa18': 'no yes',
    qa7: 'none one three two',
    qa8: 'apple football milk nothing',
    qa10: 'maybe no yes',
  }).flatMap(([tasks, labels]) =>
    tasks.split(' ').map((task) => [task, labels.split(' ')] as const),
  ),
);

export const scorer: Scorer = {
  // The labels in the first sentence, found even inside other words, must be gold's and no other.
  official: (response, key) =>
    judge(response.toLowerCase().split(/\.|<context>|<example>/)[0] ?? '', key, (label) => label),
  lenient: (response, key) =>
    judge(response.toLowerCase().split(/\.\s|\n\n/)[0] ?? '', key, (label) => `\\b${label}\\b`),
};

/** A task's answers. For one that is not listed, the rooms if gold is one of them. */
export function labelsFor(task: string, gold: string): string[] {
  return (
    LABELS.get(task) ??
    [...LABELS.values()].find((labels) => labels.includes(gold.toLowerCase())) ??
    []
  );
}

function judge(
  said: string,
  { task, gold, question = '' }: AnswerKey,
  patternOf: (label: string) => string,
): Verdict {
  const wanted = formatAnswer(gold).toLowerCase().split(',');
  const labels = [...new Set([...labelsFor(task, wanted[0] ?? ''), ...wanted])].filter(
    (label) => !question.toLowerCase().includes(label),
  );
  const places = labels.map((label) => ({
    label,
    start: /^\w+$/.test(label) ? said.search(patternOf(label)) : said.indexOf(label),
  }));

  const named = places.filter(({ start }) => start !== -1);
  if (named.length === 0) return unparsed("The first sentence names none of the task's answers.");

  const score = Number(
    named.length === wanted.length && named.every(({ label }) => wanted.includes(label)),
  );
  const found = named.map(({ label, start }) => ({ start, end: start + label.length }));
  return {
    status: statusOf(score),
    score,
    extracted: named.map(({ label }) => label).join(','),
    found,
  };
}
