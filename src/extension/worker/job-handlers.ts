import { generate } from '../../pipeline/generate';
import type { JobContext, Jobs } from './jobs';
import { probeItem } from './probe-job';
import { exportRequests, importResults, runItems } from './run-jobs';

export const JOBS: {
  [N in keyof Jobs]: (params: Jobs[N]['params'], context: JobContext) => Promise<Jobs[N]['result']>;
} = {
  generate: (order, { signal, report }) =>
    generate(order, { signal, onProgress: ({ message, share }) => report(message, share) }),
  run: runItems,
  probe: probeItem,
  exportBatch: exportRequests,
  importBatch: importResults,
};
