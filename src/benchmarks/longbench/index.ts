import type { Benchmark } from '../benchmark';
import { fillTemplate } from '../template';
import template from './prompt.txt?raw';
import { readRow } from './row';
import { scorer } from './scoring';

export const longBench: Benchmark = {
  name: 'longbench-v2',
  title: 'LongBench v2',
  recognise: readRow,
  templates: { longbench: template },
  prompt: ({ text }, overrides) => [
    { role: 'user', content: fillTemplate(overrides.longbench ?? template, { input: text }) },
  ],
  retrieval: {
    contextOf: ({ inquiry }) => ({ start: 0, end: Math.max(0, (inquiry?.start ?? 0) - 2) }),
  },
  temperature: 0.1,
  solverFor: () => undefined,
  scorer,
};
