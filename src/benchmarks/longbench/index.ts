import type { Benchmark } from '../benchmark';
import { beforeInquiry } from '../item';
import { promptedBy } from '../template';
import template from './prompt.txt?raw';
import { readRow } from './row';
import { scorer } from './scoring';

export const longBench: Benchmark = {
  name: 'longbench-v2',
  title: 'LongBench v2',
  recognise: readRow,
  ...promptedBy('longbench', template),
  retrieval: { contextOf: beforeInquiry },
  temperature: 0.1,
  solverFor: () => undefined,
  guessesAt: ({ choices = [] }) => choices.map(({ label }) => `The correct answer is (${label})`),
  scorer,
};
