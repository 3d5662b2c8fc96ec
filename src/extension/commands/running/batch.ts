import { basename, dirname, join } from 'node:path';
import * as vscode from 'vscode';
import * as z from 'zod';
import { logName } from '../../../api';
import { count } from '../../../core';
import type { Editor } from '../../editor/editor';
import { readFolder, resolvePath } from '../../settings';
import { fileFrom } from '../file/files';
import { showNotice } from '../prompts/plain-text';
import { askText } from '../prompts/prompts';
import type { Workbench } from '../workbench';
import { runJob } from './run-job';
import { askForOrder } from './run-order';

export async function exportBatch(editor: Editor, workbench: Workbench, argument: unknown) {
  const order = await askForOrder(editor, workbench.secrets, argument, {
    verb: 'Export',
    isBatch: true,
  });
  if (!order) return undefined;

  // Not beside the dataset, where an evaluation script would take it for data.
  const root = vscode.workspace.getWorkspaceFolder(editor.uri)?.uri.fsPath ?? dirname(order.path);
  const value = join(
    root,
    'batches',
    logName(`${basename(order.path).replace(/\.\w+$/, '')}_${order.spec.model.id}`),
  );
  const out =
    z.object({ out: z.string() }).safeParse(argument).data?.out ??
    (await askText({
      title: 'Export batch requests',
      prompt: 'The new request file',
      value,
    }));
  if (!out) return undefined;

  const exported = await runJob(workbench, 'Exporting batch requests', {
    name: 'exportBatch',
    params: { ...order, requests: resolvePath(out) },
  });
  if (!exported) return undefined;

  const { requests, tokens, paths, warning, remarks } = exported;
  const written = `Wrote ${count(requests, 'request')}, of about ${count(tokens, 'token')}, to ${paths.join(', ')}. "Import batch output…" takes the results.`;
  showNotice([written, warning, ...remarks].filter(Boolean).join(' '));
  return exported;
}

export async function importBatch(editor: Editor, workbench: Workbench, argument: unknown) {
  const output = await fileFrom(argument, 'Import batch output', editor);
  if (!output) return undefined;

  const params = {
    path: editor.uri.fsPath,
    ...editor.openOptions,
    outputs: [output.fsPath],
    storage: readFolder('storageFolder'),
  };
  const done = await runJob(workbench, 'Importing batch output', { name: 'importBatch', params });
  if (!done) return undefined;

  const { imported, failed, known, problems } = done;
  const sentences = [
    `Imported ${count(imported, 'result')}.`,
    failed > 0 && `Failed requests among them: ${failed}.`,
    known > 0 && `Imported before: ${known}.`,
    problems[0] && `Left out ${count(problems.length, 'line')}. ${problems[0]}`,
  ];
  showNotice(sentences.filter(Boolean).join(' '));
  return done;
}
