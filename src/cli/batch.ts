import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../files/errors';
import { count } from '../files/wording';
import { exportBatch } from '../pipeline/runs/export-batch';
import { importBatch } from '../pipeline/runs/import-batch';
import { batchNotesOf } from '../results/batch-notes';
import { remarksOn } from '../pipeline/runs/remarks';
import { RunPlan } from '../pipeline/runs/plan';
import { methodFrom } from '../pipeline/runs/request';
import { reportProblems, withStudy, type CommonOptions } from './open';
import { print, printJson, warn } from './output';
import { entriesFor, HOW_TO_TRUNCATE, methodSpecOf, type RunOptions } from './run-options';
import { printScoreSheet, scoreLine, type ScoreLine } from './score-sheet';

export async function exportRequests(
  path: string,
  options: RunOptions & { results?: string },
): Promise<void> {
  const { out, results = '', repeats, storage } = options;
  if (results && !existsSync(results))
    throw new InputError(`Cannot read ${results}: there is no such file.`);
  const method = await methodFrom({ ...methodSpecOf(options), isBatch: true });

  await withStudy(path, options, async (study) => {
    const entries = await entriesFor(study, options);
    const plan = await RunPlan.make(study, { ...method, entries, repeats, outFor: () => results });
    const exported =
      plan.cost.requests > 0
        ? await exportBatch(plan, out, batchNotesOf(resolve(path), storage))
        : undefined;

    for (const remark of remarksOn(plan, HOW_TO_TRUNCATE)) warn(remark);
    if (!exported) throw new InputError(`No item of ${path} needs a request.`);

    if (exported.warning) warn(exported.warning);
    if (options.json) printJson(exported);
    else
      print(
        `Wrote ${count(exported.requests, 'request')} to ${exported.paths.length > 1 ? exported.paths.join(', ') : out}, with about ${count(exported.tokens, 'token')}.`,
      );
  });
}

export async function importResults(
  path: string,
  outputs: string[],
  { out, storage, json }: CommonOptions & { out: string; storage?: string },
): Promise<void> {
  const lines: ScoreLine[] = [];

  for (const output of outputs) {
    const { imported, known, problems } = await importBatch(
      output,
      batchNotesOf(resolve(path), storage),
      () => out,
    );
    reportProblems(output, problems);
    if (known > 0) warn(`${out} has ${count(known, 'result')} of ${output} already.`);
    for (const { stub, attempt, scoring } of imported)
      lines.push(scoreLine(stub, attempt, scoring));
  }
  printScoreSheet(lines, json);
  const failed = lines.filter(({ status }) => status === 'error').length;
  if (failed > 0)
    warn(`${count(failed, 'request')} failed. "export-batch --results" asks for what is lacking.`);
}
