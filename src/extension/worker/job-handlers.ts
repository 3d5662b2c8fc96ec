import { generate, GENERATORS } from '../../pipeline/generate';
import type { JobContext, Jobs } from './jobs';
import { probeItem } from './probe-job';
import { exportRequests, importResults, runItems } from './run-jobs';

export const JOBS: {
  [N in keyof Jobs]: (params: Jobs[N]['params'], context: JobContext) => Promise<Jobs[N]['result']>;
} = {
  generators: () =>
    Promise.resolve(
      GENERATORS.map(({ name, title, options, usesModel }) => ({
        name,
        title,
        options,
        usesModel,
      })),
    ),
  listModels: async ({ baseUrl, apiKey, access }) =>
    (await import('../../models/listing')).listModels(baseUrl, apiKey, access),
  generate: (order, { signal, report }) =>
    generate(order, { signal, onProgress: ({ message, share }) => report(message, share) }),
  run: runItems,
  probe: probeItem,
  exportBatch: exportRequests,
  importBatch: importResults,
};
