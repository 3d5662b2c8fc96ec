import { parse } from 'node:path';
import * as vscode from 'vscode';
import type { Editor } from '../../editor/editor';
import { readFolder, resolvePath } from '../../settings';
import { pickMethod, planFor } from '../models/pick-context';
import { requireTrust } from '../models/pick-model';
import { showNotice } from '../prompts/plain-text';
import { askText } from '../prompts/prompts';
import { inStatusBar } from '../prompts/status-bar';

export async function exportTraining(editor: Editor, secrets: vscode.SecretStorage): Promise<void> {
  const { methods, methodTitles } = await editor.worker.call('describe', editor.selection);
  if (!methods.includes('many-shot')) throw new Error('These rows have no training split.');

  const method = await pickMethod('The context of each conversation', methodTitles);
  const plan = method && (await planFor(method, editor, secrets));
  if (!plan) return;
  if (plan.embedder) requireTrust();

  const out = await askText({
    title: 'Export training split',
    prompt: 'The new chat JSONL file',
    value: `training/${parse(editor.uri.fsPath).name}.chat.jsonl`,
  });
  if (!out) return;

  const task = { out: resolvePath(out), plan, templateFolder: readFolder('templateFolder') };
  const { rows, path, unlabelled } = await inStatusBar(
    'Exporting the training split',
    editor.worker.call('exportTraining', task),
  );
  const left = unlabelled > 0 ? ` Rows left out for want of a label: ${unlabelled}.` : '';
  showNotice(`Conversations written: ${rows}, to ${path}.${left}`);
}
