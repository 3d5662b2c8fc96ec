import type { Benchmark } from '../benchmark';
import { matching } from '../matching';
import { guessFromGold } from '../occurrences';
import { readRequest } from './batch';
import { readSample } from './inspect';
import { readLmEval } from './lm-eval';
import { readOpenCompass } from './opencompass';

const LOG = { templates: {}, prompt: () => undefined, solverFor: () => undefined };
const GRADED = {
  ...LOG,
  scorer: matching,
  locate: (item) => guessFromGold(item, item.sections.slice(-1)),
} satisfies Partial<Benchmark>;

/** The logs of general evaluation tools. A row has its own prompt, and may be of any benchmark. */
export const LOGS: Benchmark[] = [
  { ...GRADED, name: 'lm-eval', title: 'lm-evaluation-harness', recognise: readLmEval },
  { ...GRADED, name: 'inspect', title: 'Inspect', recognise: readSample },
  { ...GRADED, name: 'opencompass', title: 'OpenCompass', recognise: readOpenCompass },
  { ...LOG, name: 'batch', title: 'Batch API', recognise: readRequest },
];
