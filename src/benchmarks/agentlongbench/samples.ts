import type { SampleDataset } from '../kit/sample-dataset';

const SIZE = { length: '128k', count: '12' };
const BASELINES = ['solver', 'solver-last-96k'];

export const samples: SampleDataset[] = [
  {
    path: 'agentlongbench-duplicates.jsonl',
    title: 'Find Duplicates',
    description: 'Two tool results to compare, in 128K tokens',
    generated: {
      generator: 'agentlongbench',
      values: { ...SIZE, type: 'find_duplicates_tool', setting: 'ki-v' },
    },
    baselines: BASELINES,
  },
  {
    path: 'agentlongbench-weighted.jsonl',
    title: 'Weighted Summation',
    description: "Two rounds' feedback to weigh, in 128K tokens",
    generated: {
      generator: 'agentlongbench',
      values: { ...SIZE, type: 'weighted_summation_env', setting: 'ki-c' },
    },
    baselines: BASELINES,
  },
];
