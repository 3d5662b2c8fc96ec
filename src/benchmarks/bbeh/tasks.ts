import { formatAnswer } from '../../core';
import type { Solver } from '../benchmark';
import { objectCounting } from './object-counting';
import { matchesGold } from './official';
import { sarcTriples } from './sarc-triples';
import { shuffledObjects } from './shuffled-objects';

export const TASKS = new Map(
  [objectCounting, shuffledObjects, sarcTriples].map((task) => [task.name, task]),
);

export function solverFor(taskName: string): Solver | undefined {
  const solve = TASKS.get(taskName)?.solve;
  if (!solve) return undefined;

  return {
    solve: ({ text }) => solve(text),
    declare: (answer) => `The answer is: ${formatAnswer(answer)}`,
    agrees: (derived, gold) => matchesGold(formatAnswer(derived).toLowerCase(), formatAnswer(gold)),
  };
}
