import { metricsOf, type Outcome } from '../../analysis/metrics';
import { InputError } from '../../files/errors';
import { count, percent } from '../../files/wording';
import { caveatOn } from '../../pipeline/caveats';
import { exportBatch } from '../../pipeline/runs/export-batch';
import { importBatch } from '../../pipeline/runs/import-batch';
import { batchNotesOf } from '../../results/batch-notes';
import { execute } from '../../pipeline/runs/execute';
import { remarksOn } from '../../pipeline/runs/remarks';
import { RunPlan, type RunOrder } from '../../pipeline/runs/plan';
import { methodFrom } from '../../pipeline/runs/request';
import { distinctItems } from '../../pipeline/runs/selection';
import { outcomeOf } from '../../pipeline/score';
import { Study, type Subject } from '../../pipeline/study';
import { runFileOf } from '../../results/run-file';
import type { JobContext, Jobs, RunJob, RunSummary } from './jobs';

const HOW_TO_TRUNCATE = 'To cut such prompts, set "truncate".';

export function runItems(
  job: Jobs['run']['params'],
  context: JobContext,
): Promise<RunSummary | undefined> {
  const { signal, report, confirm } = context;
  const outcomes: Outcome[] = [];
  const caveats: string[] = [];
  const progress = { made: 0, failed: 0, planned: 0 };

  const onAttempt: RunOrder['onAttempt'] = (_, { item }, { attempt, scoring }, isNew) => {
    outcomes.push(outcomeOf(attempt, item, scoring));
    if (!isNew) return;

    const caveat = caveatOn(attempt, scoring);
    if (caveat) caveats.push(`Item ${item.id}: ${caveat}`);
    if (attempt.error !== undefined) progress.failed++;
    const failed = progress.failed > 0 ? `, ${progress.failed} failed` : '';
    report(`${++progress.made} of ${progress.planned}${failed}`, 1 / progress.planned);
  };

  return withPlan(job, context, onAttempt, async (plan) => {
    progress.planned = plan.cost.requests;
    if (!(await confirm(plan.cost, remarksOn(plan, HOW_TO_TRUNCATE)))) return undefined;

    report(`0 of ${progress.planned}`, 0);
    const onWait = (id: string, reason: string) =>
      report(`${progress.made} of ${progress.planned}. Item ${id}: ${reason}`, 0);
    const tally = await execute(plan, { concurrency: job.concurrency, signal, onWait });

    const { headline, score } = metricsOf(outcomes);
    const noted = caveats
      .slice(0, 1)
      .map((first) => `${count(caveats.length, 'attempt')} came with a caveat. ${first}`);
    return {
      ...tally,
      earlier: plan.earlier.same,
      planned: plan.cost.requests,
      score: score === null ? undefined : `${headline} ${percent(score)}`,
      remarks: [...remarksOn(plan, HOW_TO_TRUNCATE), ...noted],
    };
  });
}

export function exportRequests(
  job: Jobs['exportBatch']['params'],
  context: JobContext,
): Promise<Jobs['exportBatch']['result']> {
  return withPlan({ ...job, isBatch: true }, context, undefined, async (plan) => {
    const remarks = () => remarksOn(plan, HOW_TO_TRUNCATE);
    if (plan.cost.requests === 0)
      throw new InputError(['No item needs a request.', ...remarks()].join(' '));

    const exported = await exportBatch(
      plan,
      job.out,
      batchNotesOf(job.path, job.plan.storageFolder),
      context.signal,
    );
    return { ...exported, remarks: remarks() };
  });
}

export async function importResults({
  path,
  output,
  storageFolder,
}: Jobs['importBatch']['params']): Promise<Jobs['importBatch']['result']> {
  const { imported, known, problems } = await importBatch(
    output,
    batchNotesOf(path, storageFolder),
    (stub) => runFileOf(stub.dataset, stub.model, stub.context, storageFolder),
  );
  return {
    known,
    imported: imported.length,
    failed: imported.filter(({ attempt }) => attempt.error !== undefined).length,
    problems: problems.map(({ line, message }) => `Line ${line}: ${message}`),
  };
}

async function withPlan<T>(
  job: RunJob,
  { signal, report }: JobContext,
  onAttempt: RunOrder['onAttempt'],
  work: (plan: RunPlan) => Promise<T>,
): Promise<T> {
  report('Reading the file', 0);
  const method = await methodFrom(job);
  const study = await Study.load(job.path, job.joins);

  try {
    const entries = distinctItems(
      study,
      job.positions.flatMap((position) => study.file.entries[position] ?? []),
    );
    const outFor = ({ item, source }: Subject) =>
      runFileOf(
        source.file.path,
        method.model.id,
        method.chooser.kindFor(item),
        job.plan.storageFolder,
      );

    let announced = '';
    const onProgress = (fraction: number) => {
      const message = `Sizing the prompts, ${Math.floor(fraction * 100)}%`;
      if (message !== announced) report((announced = message), 0);
    };
    const order = { ...method, entries, repeats: job.repeats, outFor, onAttempt };
    return await work(await RunPlan.make(study, order, { signal, onProgress }));
  } finally {
    await study.close();
  }
}
