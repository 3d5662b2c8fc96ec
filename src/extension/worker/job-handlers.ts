import { generate } from '../../pipeline/generate';
import type { JobContext, Jobs } from './jobs';
import { exportRequests, importResults, runItems } from './run-jobs';

export const JOBS: {
  [N in keyof Jobs]: (params: Jobs[N]['params'], context: JobContext) => Promise<Jobs[N]['result']>;
} = {
  generate: (order, { signal, report }) =>
    generate(order, { signal, onProgress: ({ message, share }) => report(message, share) }),
  run: runItems,
  exportBatch: exportRequests,
  importBatch: importResults,
};
