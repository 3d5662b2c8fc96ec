import { Worker, type WorkerOptions } from 'node:worker_threads';
import * as vscode from 'vscode';
import { ENCODING_VARIABLE } from '../../files/legacy-encoding';
import { readPreferences } from '../settings';

/** Starts one of our bundled threads. */
export function startWorker(
  extensionUri: vscode.Uri,
  name: 'worker' | 'report' | 'job',
  options: WorkerOptions,
): Worker {
  const script = vscode.Uri.joinPath(extensionUri, 'dist', `${name}.mjs`).fsPath;
  const env = { ...process.env, [ENCODING_VARIABLE]: readPreferences().encoding ?? '' };
  return new Worker(script, { ...options, env });
}
