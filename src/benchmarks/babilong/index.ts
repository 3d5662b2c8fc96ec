import type { Benchmark } from '../benchmark';
import { formatAnswer } from '../item';
import { guessFromGold } from '../occurrences';
import { fillTemplate } from '../template';
import template from './prompt.txt?raw';
import { readRow } from './row';
import { labelsFor, scorer } from './scoring';

export const babilong: Benchmark = {
  name: 'babilong',
  title: 'BABILong',
  recognise: readRow,
  templates: { babilong: template },
  prompt: ({ text }, overrides) => [
    { role: 'user', content: fillTemplate(overrides.babilong ?? template, { input: text }) },
  ],
  retrieval: {
    contextOf: ({ inquiry }) => ({ start: 0, end: Math.max(0, (inquiry?.start ?? 0) - 2) }),
  },
  solverFor: () => undefined,
  locate: (item) => guessFromGold(item),
  chanceOf: ({ task, gold = '' }) => 1 / Math.max(2, labelsFor(task, formatAnswer(gold)).length),
  scorer,
};
