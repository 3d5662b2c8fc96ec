import * as vscode from 'vscode';
import { startWorker } from '../editor/start-worker';
import type { FromJob, JobOrder, Jobs, ToJob } from '../worker/jobs';
import { confirmCost } from './confirm-cost';
import { plainText } from './plain-text';
import type { Workbench } from './workbench';

/** Runs a job on a thread of its own, under a notification. Nothing if a cancellation cut it short. */
export async function runJob<N extends keyof Jobs>(
  { underWay }: Workbench,
  title: string,
  order: JobOrder<N>,
): Promise<Jobs[N]['result'] | undefined> {
  const worker = startWorker('job', {
    workerData: order,
  });
  const tell = (message: ToJob) => worker.postMessage(message);
  const controller = new AbortController();
  controller.signal.addEventListener('abort', () => tell('stop'));

  const options = {
    location: vscode.ProgressLocation.Notification,
    title: plainText(title),
    cancellable: true,
  };
  const done = vscode.window.withProgress(options, (progress, token) => {
    token.onCancellationRequested(() => controller.abort());

    return new Promise<Jobs[N]['result'] | undefined>((resolve, reject) => {
      worker.on('error', reject);
      worker.on('message', (report: FromJob<Jobs[N]['result']>) => {
        if (report.type === 'progress') {
          progress.report({ increment: 100 * report.share, message: plainText(report.message) });
        } else if (report.type === 'confirm') {
          confirmCost(report.cost, report.remarks).then(
            (isConfirmed) => tell(isConfirmed ? 'go on' : 'decline'),
            reject,
          );
        } else if (report.type === 'done') {
          resolve(report.result);
        } else if (controller.signal.aborted) {
          resolve(undefined);
        } else {
          reject(new Error(report.message));
        }
      });
    });
  });

  return underWay.track(controller, Promise.resolve(done)).finally(() => void worker.terminate());
}

/** Runs a short job unseen. Its code is large, and loading it here would stall every extension. */
export function askJob<N extends 'generators' | 'listModels'>(
  order: JobOrder<N>,
): Promise<Jobs[N]['result']> {
  const worker = startWorker('job', { workerData: order });
  return new Promise<Jobs[N]['result']>((resolve, reject) => {
    worker.on('error', reject);
    worker.on('message', (report: FromJob<Jobs[N]['result']>) => {
      if (report.type === 'done') resolve(report.result);
      if (report.type === 'failed') reject(new Error(report.message));
    });
  }).finally(() => void worker.terminate());
}
