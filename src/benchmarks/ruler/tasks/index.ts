import { formatAnswer, lastMatch, type Answer } from '../../../core';
import { stuck, type Solver } from '../../benchmark';
import { needles } from './needles';
import type { Task } from './task';
import { variableTracking } from './variable-tracking';
import { commonWords, frequentWords } from './word-counts';

const questionAnswering: Task = {
  family: 'qa',
  question: /Question: [^\n]+?(?=\s*(?:Answer:|<\||\[\/INST|$))/g,
};

export const TASKS = [needles, variableTracking, commonWords, frequentWords, questionAnswering];

export function isQuestionAnswering(task: string): boolean {
  return familyOf(task) === questionAnswering.family;
}

export function solverFor(taskName: string): Solver | undefined {
  const task = TASKS.find(({ family }) => family === familyOf(taskName));
  const solve = task?.solve;
  if (!solve) return undefined;

  return {
    solve({ text }) {
      const question = lastMatch(text, task.question);
      if (!question) return stuck('The text does not end with a question that the solver knows.');
      return solve(text.slice(0, question.index), question);
    },
    declare: (answer) => `Answer: ${formatAnswer(answer)}`,
    agrees: (derived, gold) => asSet(derived) === asSet(gold),
  };
}

export function familyOf(task: string): string | undefined {
  return task.split('_')[0];
}

function asSet(answer: Answer): string {
  const values = [answer].flat().map((value) => String(value).toLowerCase());
  return JSON.stringify([...new Set(values)].sort());
}
