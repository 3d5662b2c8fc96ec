import { generate, GENERATORS } from '../../pipeline/generate';
import { writeSamples } from '../../pipeline/samples';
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
  samples({ folder }, { signal, report }) {
    let done = 0;
    const onProgress = (fraction: number) => {
      report('', fraction - done);
      done = fraction;
    };
    return writeSamples(folder, { signal, onProgress });
  },
  run: runItems,
  probe: probeItem,
  exportBatch: exportRequests,
  importBatch: importResults,
};
