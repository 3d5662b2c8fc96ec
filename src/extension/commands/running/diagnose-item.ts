import * as z from 'zod';
import { oneOf, readValue, wholeNumber, type Diagnosis } from '../../../api';
import type { Editor } from '../../editor/editor';
import { readFolder, readRunSettings } from '../../settings';
import { planFor } from '../models/pick-context';
import { modelNamed, pickModel, requireTrust } from '../models/pick-model';
import { defaultsOf, fillForm } from '../prompts/form';
import { plainText, showNotice } from '../prompts/plain-text';
import type { Workbench } from '../workbench';
import { runJob } from './run-job';

const argumentSchema = z.preprocess(
  (argument) => (typeof argument === 'string' ? { model: argument } : argument),
  z.object({ model: z.string() }).catchall(z.coerce.string()),
);

/** Shows the free checks. Where they find nothing, the pane offers probes; a key binding can name their model. */
export async function diagnoseItem(
  editor: Editor,
  workbench: Workbench,
  argument: unknown,
): Promise<Diagnosis> {
  const { position, attempt } = editor.selection;
  editor.post({ type: 'diagnosed', position });
  const diagnosis = await editor.worker.call('diagnose', { position, attempt });

  const probes = !diagnosis.isSettled && argumentSchema.safeParse(argument).success;
  return (probes ? await probeItem(editor, workbench, argument) : undefined) ?? diagnosis;
}

export async function probeItem(
  editor: Editor,
  workbench: Workbench,
  argument: unknown,
): Promise<Diagnosis | undefined> {
  requireTrust();
  const { secrets } = workbench;
  const { position, attempt } = editor.selection;
  const { id, baselines, obstacle, methods, attempts } = await editor.worker.call('describe', {
    position,
  });
  if (obstacle) throw new Error(obstacle);

  const given = argumentSchema.safeParse(argument).data;
  const usual = attempts.find(({ key }) => key === attempt)?.model;
  const model = given
    ? await modelNamed(given.model, secrets)
    : await pickModel(secrets, { title: `Probe item ${id} on`, baselines, usual });
  if (!model) return undefined;

  const { repeatsNeeded } = await editor.worker.call('diagnose', { position, attempt });
  const fields = [
    {
      name: 'repeats',
      description: `attempts at each probe; ${repeatsNeeded} can rule chance out`,
      default: String(repeatsNeeded),
    },
    {
      name: 'sweep',
      description: 'also try other depths and shorter lengths',
      default: 'yes',
      suggestions: ['yes', 'no'],
    },
    { name: 'concurrency', description: 'requests in flight at once', default: '4' },
  ];
  const defaults = defaultsOf(fields);
  const values = given
    ? { ...defaults, ...given }
    : await fillForm(plainText(`Probe item ${id} on ${model.id}`), 'Probe', fields, defaults);
  const plan = values && (await planFor(methods[0] ?? 'whole', editor, secrets));
  if (!values || !plan) return undefined;

  const params = {
    ...editor.openOptions,
    path: editor.uri.fsPath,
    position,
    spec: {
      model,
      plan,
      settings: readRunSettings(),
      templateFolder: readFolder('templateFolder'),
    },
    repeats: readValue('repeats', values.repeats ?? '', wholeNumber(1)),
    concurrency: readValue('concurrency', values.concurrency ?? '', wholeNumber(1)),
    sweeps: readValue('sweep', values.sweep ?? '', oneOf(['yes', 'no'])) === 'yes',
  };
  const tally = await runJob(workbench, `Probing item ${id} on ${model.id}`, {
    name: 'probe',
    params,
  });
  if (!tally) return undefined;

  editor.post({ type: 'diagnosed', position, model: model.id });
  if (tally.stoppedBy !== undefined) throw new Error(`The probes keep failing: ${tally.stoppedBy}`);

  const diagnosis = await editor.worker.call('diagnose', { position, attempt, model: model.id });
  if (!editor.isShowing(position))
    showNotice(`Item ${id}. ${diagnosis.title}: ${diagnosis.sentence}`);
  return diagnosis;
}
