import { beforeInquiry } from '../../core';
import type { Benchmark } from '../benchmark';
import { promptedBy } from '../kit/template';
import template from './prompt.txt?raw';
import { readRow } from './row';
import { scorer } from './scoring';

export const longBench: Benchmark = {
  name: 'longbench-v2',
  title: 'LongBench v2',
  recognition: { readRow },
  prompting: {
    ...promptedBy('longbench', template),
    retrieval: { contextOf: beforeInquiry },
    temperature: 0.1,
  },
  grading: {
    guessesAt: ({ choices = [] }) => choices.map(({ label }) => `The correct answer is (${label})`),
    scorer,
  },
};
