import type { SampleDataset } from '../kit/sample-dataset';

export const samples: SampleDataset[] = [
  {
    path: 'object-counting.jsonl',
    title: 'Object Counting',
    description: "My things, among other people's",
    generated: { generator: 'bbeh-object-counting', values: { count: '12' } },
    baselines: ['solver', 'solver-last-4000'],
  },
  {
    path: 'shuffled-objects.jsonl',
    title: 'Shuffled Objects',
    description: 'A few swaps that matter, among hundreds',
    generated: { generator: 'bbeh-shuffled-objects', values: { count: '12' } },
    baselines: ['solver', 'solver-last-3k'],
  },
];
