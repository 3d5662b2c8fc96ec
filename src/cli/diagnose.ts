import { Grounder } from '../analysis/grounding';
import { InputError } from '../files/errors';
import { diagnose as diagnoseItem, type Diagnosis } from '../pipeline/diagnosis/diagnose';
import { Probes } from '../pipeline/diagnosis/probes';
import type { Entry } from '../pipeline/entry';
import { inspect } from '../pipeline/inspect';
import { describeCost } from '../pipeline/runs/cost';
import type { Study } from '../pipeline/study';
import { interruption } from './interruption';
import { requireKey } from './model-options';
import { withStudy, type CommonOptions } from './open';
import { print, printJson, printTable, warn } from './output';
import { confirm, methodSpecOf, type MethodOptions, type SendingOptions } from './run-options';

interface DiagnoseOptions extends CommonOptions, SendingOptions, Omit<MethodOptions, 'model'> {
  item: string;
  model?: string;
  repeats?: number;
  sweep: boolean;
  dryRun?: boolean;
}

export function diagnose(path: string, options: DiagnoseOptions): Promise<void> {
  return withStudy(path, options, async (study) => {
    const { model, storage: storageFolder } = options;
    const entry = study.find(options.item);
    const subject = await study.read(entry);
    const inspection = inspect(subject.item);
    const patient = {
      subject,
      inspection,
      grounder: new Grounder(subject.item, inspection.spans),
      attempt: subject.attempt,
    };

    let diagnosis = await diagnoseItem(patient, { model, storageFolder });
    if (model !== undefined && !diagnosis.isSettled) {
      await probe(study, entry, { ...options, model });
      diagnosis = await diagnoseItem(patient, { model, storageFolder });
    }

    if (options.json) printJson({ id: subject.item.id, ...diagnosis });
    else printDiagnosis(diagnosis);
    if (model === undefined && !diagnosis.isSettled && !diagnosis.model)
      warn('Give --model to probe one.');
  });
}

async function probe(
  study: Study,
  entry: Entry,
  options: DiagnoseOptions & MethodOptions,
): Promise<void> {
  const { repeats, sweep: sweeps, concurrency } = options;
  const spec = methodSpecOf(options);
  if (!options.dryRun) requireKey(spec.model);

  let made = 0;
  const probes: Probes = await Probes.make(study, entry, {
    ...spec,
    repeats,
    sweeps,
    onAttempt(_, { item }, { attempt, scoring }, isNew) {
      if (isNew)
        warn(
          `[${++made}/${probes.cost.requests}] ${item.id}: ${attempt.error ?? scoring.lenient.status}`,
        );
    },
  });

  try {
    for (const remark of probes.remarks) warn(remark);
    if (probes.isEmpty)
      throw new InputError(`Item ${options.item} cannot be run on ${options.model}.`);
    if (options.dryRun) {
      warn(`The probes would take ${describeCost(probes.cost)}.`);
      return;
    }

    await confirm(probes.cost, options);
    const signal = interruption();
    const {
      stoppedBy,
      made: sent,
      failed,
    } = await probes.send({
      concurrency,
      signal,
      onWait: (id, reason) => warn(`${id}: ${reason}`),
    });
    if (signal.aborted) throw new Error('Interrupted. The same command resumes.');
    if (stoppedBy !== undefined || (sent > 0 && failed === sent))
      throw new Error('The probes failed. The same command tries them again.');
  } finally {
    await probes.close();
  }
}

function printDiagnosis({ title, sentence, checks, probes }: Diagnosis): void {
  print(`${title}. ${sentence}\n`);
  printTable(checks.map(({ name, result, sentence }) => [name, result, sentence]));
  if (probes.length === 0) return;

  print();
  printTable([
    ['PROBE', 'TOKENS', 'RIGHT', 'ANSWERS'],
    ...probes.map(({ label, tokens, trials, discarded }) => [
      label,
      tokens?.toLocaleString('en-US') ?? '',
      `${trials.filter(({ isRight }) => isRight).length} of ${trials.length}`,
      [
        ...trials.map(({ answer }) => answer),
        ...(discarded.length > 0 ? [`(${discarded.length} not counted)`] : []),
      ].join(' | '),
    ]),
  ]);
  print(
    `\nThe attempts are in ${probes.flatMap(({ trials, discarded }) => [...trials, ...discarded])[0]?.path ?? ''}.`,
  );
}
