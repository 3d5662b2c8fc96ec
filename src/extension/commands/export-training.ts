import { parse } from 'node:path';
import * as vscode from 'vscode';
import type { Editor } from '../editor/editor';
import { readFolder, resolvePath } from '../settings';
import { pickStrategy, planFor } from './pick-context';
import { requireTrust } from './pick-model';
import { showNotice } from './plain-text';
import { askText } from './prompts';
import { inStatusBar } from './status-bar';

export async function exportTraining(editor: Editor, secrets: vscode.SecretStorage): Promise<void> {
  const { strategies } = await editor.worker.call('describe', editor.selection);
  if (!strategies.includes('many-shot')) throw new Error('These rows have no training split.');

  const strategy = await pickStrategy('The context of each conversation', strategies);
  const plan = strategy && (await planFor(strategy, editor, secrets));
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
