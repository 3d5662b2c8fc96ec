import { InputError } from '../files/errors';
import { count } from '../files/wording';
import { caveatOn } from '../pipeline/caveats';
import { FAILURES_IN_A_ROW } from '../pipeline/runs/cost';
import { execute } from '../pipeline/runs/execute';
import { remarksOn } from '../pipeline/runs/remarks';
import { RunPlan, type RunOrder } from '../pipeline/runs/plan';
import { methodFrom } from '../pipeline/runs/request';
import { interruption } from './interruption';
import { requireKey } from './model-options';
import { withStudy } from './open';
import { warn } from './output';
import {
  confirm,
  entriesFor,
  HOW_TO_TRUNCATE,
  methodSpecOf,
  type RunOptions,
  type SendingOptions,
} from './run-options';
import { printScoreSheet, scoreLine, type ScoreLine } from './score-sheet';

export async function run(path: string, options: RunOptions & SendingOptions): Promise<void> {
  const { out, repeats, shard, concurrency } = options;
  const spec = methodSpecOf(options);
  requireKey(spec.model);
  const method = await methodFrom(spec);
  const signal = interruption();

  await withStudy(path, options, async (study) => {
    const entries = await entriesFor(study, options);
    const lines = new Map(entries.map((entry) => [entry, [] as ScoreLine[]]));
    let made = 0;

    const onAttempt: RunOrder['onAttempt'] = (entry, { item }, { attempt, scoring }, isNew) => {
      lines.get(entry)?.push(scoreLine(item, attempt, scoring));
      if (!isNew) return;
      const outcome = [attempt.error ?? scoring.official.status, caveatOn(attempt, scoring)]
        .filter(Boolean)
        .join('. ');
      warn(`[${++made}/${plan.cost.requests}] ${item.id}: ${outcome}`);
    };
    const plan = await RunPlan.make(
      study,
      { ...method, entries, repeats, shard, outFor: () => out, onAttempt },
      { signal },
    );

    if (plan.earlier.same > 0)
      warn(
        `${out} has ${count(plan.earlier.same, 'attempt')} already, and lacks ${plan.cost.requests}.`,
      );
    if (entries.length === 0) warn('This shard has no items.');
    const remarks = remarksOn(plan, HOW_TO_TRUNCATE);
    for (const remark of remarks) warn(remark);

    await confirm(plan.cost, options);
    const tally = await execute(plan, {
      concurrency,
      signal,
      onWait: (id, reason) => warn(`${id}: ${reason}`),
    });

    for (const remark of remarksOn(plan, HOW_TO_TRUNCATE))
      if (!remarks.includes(remark)) warn(remark);
    const sheet = [...lines.values()].flat();
    if (sheet.length === 0 && entries.length > 0 && !signal.aborted)
      throw new InputError(`No item of ${path} can be run on ${method.model.id}.`);

    printScoreSheet(sheet, options.json);
    if (signal.aborted)
      throw new Error(`Interrupted. The attempts so far are in ${out}. The same command resumes.`);
    if (tally.stoppedBy)
      throw new Error(`Stopped, after ${FAILURES_IN_A_ROW} attempts in a row failed alike.`);
    if (tally.failed > 0 && tally.failed === tally.made) throw new Error('Every attempt failed.');
    if (tally.failed > 0)
      warn(`${count(tally.failed, 'request')} failed. The same command tries those again.`);
  });
}
