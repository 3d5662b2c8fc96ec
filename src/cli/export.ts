import { count } from '../files/wording';
import { exportPredictions } from '../pipeline/export';
import { loadTemplates } from '../pipeline/templates';
import { exportTraining } from '../pipeline/training';
import { chooserOf, type ContextOptions } from './context-options';
import { requireAttempts, withStudy, type CommonOptions } from './open';
import { print, printJson, warn } from './output';

interface ExportOptions extends CommonOptions {
  out: string;
  model?: string;
}

export function exportRun(path: string, options: ExportOptions): Promise<void> {
  return withStudy(path, options, async (study) => {
    requireAttempts(study);
    const exported = await exportPredictions(study, options.out, options.model);

    if (exported.failed > 0)
      warn(`Left out ${count(exported.failed, 'item')} whose every attempt failed.`);
    if (options.json) printJson(exported);
    else print(`Wrote ${count(exported.rows, 'prediction')} to ${options.out}.`);
  });
}

export async function exportChat(
  path: string,
  options: CommonOptions & ContextOptions & { out: string; templates?: string },
): Promise<void> {
  const chooser = chooserOf(options);
  const templates = await loadTemplates(options.templates);

  await withStudy(path, options, async (study) => {
    const exported = await exportTraining(study, options.out, chooser, templates);
    if (exported.unlabelled > 0)
      warn(`Left out ${count(exported.unlabelled, 'row')} without a label.`);
    if (options.json) printJson(exported);
    else print(`Wrote ${count(exported.rows, 'conversation')} to ${options.out}.`);
  });
}
