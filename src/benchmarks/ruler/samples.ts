import type { Sample } from '../sample';

export const samples: Sample[] = [
  {
    path: 'needles.jsonl',
    title: 'Needles',
    description: 'A grid of lengths and depths, with distractors',
    generated: { generator: 'ruler', values: { distractors: '3' } },
    baselines: ['solver', 'solver-last-16k'],
  },
];
