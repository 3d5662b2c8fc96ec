import type { Benchmark } from '../benchmark';
import { beforeInquiry, formatAnswer } from '../item';
import { guessFromGold } from '../occurrences';
import { promptedBy } from '../template';
import template from './prompt.txt?raw';
import { readRow } from './row';
import { labelsFor, scorer } from './scoring';

export const babilong: Benchmark = {
  name: 'babilong',
  title: 'BABILong',
  recognise: readRow,
  ...promptedBy('babilong', template),
  retrieval: { contextOf: beforeInquiry },
  solverFor: () => undefined,
  locate: (item) => guessFromGold(item),
  chanceOf: ({ task, gold = '' }) => 1 / Math.max(2, labelsFor(task, formatAnswer(gold)).length),
  scorer,
};
