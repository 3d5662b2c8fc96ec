import { beforeInquiry, formatAnswer } from '../../core';
import type { Benchmark } from '../benchmark';
import { guessFromGold } from '../kit/occurrences';
import { promptedBy } from '../kit/template';
import template from './prompt.txt?raw';
import { readRow } from './row';
import { labelsFor, scorer } from './scoring';

export const babilong: Benchmark = {
  name: 'babilong',
  title: 'BABILong',
  recognition: { readRow },
  prompting: { ...promptedBy('babilong', template), retrieval: { contextOf: beforeInquiry } },
  evidence: { locate: (item) => guessFromGold(item) },
  grading: {
    chanceOf: ({ task, gold = '' }) => 1 / Math.max(2, labelsFor(task, formatAnswer(gold)).length),
    scorer,
  },
};
