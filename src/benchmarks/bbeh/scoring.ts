import { formatAnswer, statusOf, stripRange, unparsed, type Verdict } from '../../core';
import { findDeclaredAnswer, type AnswerKey, type Scorer, type TaskScore } from '../../grading';
import { matchesLeniently, plainAnswer } from './lenient';
import { extractOfficially, matchesGold } from './official';
import { TASKS } from './tasks';

/** Added to every task's accuracy and taken off the mean, so that one zero does not erase it. */
const HARMONIC_SMOOTHING = 0.01;

export const scorer: Scorer = {
  official: (response, key) => withParts(official(response, formatAnswer(key.gold)), key),
  lenient: (response, key) => withParts(lenient(response, formatAnswer(key.gold)), key),
  metrics: (scores) => ({ harmonicMean: harmonicMeanOfTasks(scores) }),
};

function official(response: string, gold: string): Verdict {
  const { prediction, at, isMarked } = extractOfficially(response);
  const score = Number(matchesGold(prediction, gold));

  // The official scorer knows only right and wrong. We tell "gave no answer" apart from "wrong".
  if (score === 0 && prediction === '' && isMarked) {
    return { ...unparsed('Nothing follows the answer marker.'), extracted: prediction };
  }
  if (score === 0 && !isMarked && !isBareAnswer(response, gold)) {
    const reason =
      'The official scorer needs "The answer is: …" or a closing \\boxed{…}. ' +
      'It found neither, and compared the first line.';
    return { ...unparsed(reason), extracted: prediction };
  }
  return { status: statusOf(score), score, extracted: prediction, found: [at] };
}

function lenient(response: string, gold: string): Verdict {
  const whole = stripRange(response, { start: 0, end: response.length });
  const at = findDeclaredAnswer(response) ?? (isBareAnswer(response, gold) ? whole : undefined);
  if (!at) return unparsed('The response declares no answer.');

  const extracted = plainAnswer(response.slice(at.start, at.end));
  const score = Number(matchesLeniently(extracted, gold));
  return { status: statusOf(score), score, extracted, found: [at] };
}

/** Whether a response with no marker is an answer and nothing else: one line, about gold's length. */
function isBareAnswer(response: string, gold: string): boolean {
  const line = response.trim();
  const words = (text: string) => text.split(/[\s,]+/).length;
  return line !== '' && !/\n|\banswer\b/i.test(line) && words(line) <= words(gold) + 2;
}

function withParts(verdict: Verdict, { task, gold }: AnswerKey): Verdict {
  const answer = verdict.status === 'unparsed' ? null : formatAnswer(verdict.extracted ?? '');
  return { ...verdict, parts: TASKS.get(task)?.parts?.(answer, formatAnswer(gold)) };
}

function harmonicMeanOfTasks(scores: TaskScore[]): number {
  const tasks = new Map<string, { sum: number; count: number }>();
  for (const { task, score } of scores) {
    const { sum, count } = tasks.get(task) ?? { sum: 0, count: 0 };
    tasks.set(task, { sum: sum + score, count: count + 1 });
  }

  let reciprocals = 0;
  for (const { sum, count } of tasks.values()) {
    reciprocals += 1 / (sum / count + HARMONIC_SMOOTHING);
  }
  return Math.min(1, Math.max(0, tasks.size / reciprocals - HARMONIC_SMOOTHING));
}
