import * as vscode from 'vscode';
import { startWorker } from '../../editor/start-worker';
import { connect } from '../../rpc';
import type { JobHost, Jobs } from '../../worker/jobs';
import { plainText } from '../prompts/plain-text';
import type { Workbench } from '../workbench';
import { confirmCost } from './confirm-cost';

interface JobOrder<N extends keyof Jobs> {
  name: N;
  params: Jobs[N]['params'];
}

/** Runs a job on a thread of its own, under a notification. Nothing if a cancellation cut it short. */
export function runJob<N extends keyof Jobs>(
  { underWay }: Workbench,
  title: string,
  order: JobOrder<N>,
): Promise<Jobs[N]['result'] | undefined> {
  const controller = new AbortController();
  const options = {
    location: vscode.ProgressLocation.Notification,
    title: plainText(title),
    cancellable: true,
  };

  const done = vscode.window.withProgress(options, async (notification, token) => {
    token.onCancellationRequested(() => controller.abort());
    const report = ({ message, share }: JobHost['progress']['params']) =>
      notification.report({ increment: 100 * share, message: plainText(message) });

    try {
      return await askJob(order, controller.signal, report);
    } catch (error) {
      if (controller.signal.aborted) return undefined;
      throw error;
    }
  });
  return underWay.track(controller, Promise.resolve(done));
}

/** The same without a notification. Even a short job has a thread, since loading its code here would stall every extension. */
export function askJob<N extends keyof Jobs>(
  { name, params }: JobOrder<N>,
  signal?: AbortSignal,
  report?: (progress: JobHost['progress']['params']) => void,
): Promise<Jobs[N]['result']> {
  const worker = startWorker('job');
  const cancelled = new Promise<false>((resolve) =>
    signal?.addEventListener('abort', () => resolve(false)),
  );
  const job = connect<Jobs, JobHost>(worker, {
    progress: (progress) => {
      report?.(progress);
      return null;
    },
    confirm: ({ cost, remarks }) => Promise.race([confirmCost(cost, remarks), cancelled]),
  });

  worker.on('error', (error) => job.close(error));
  return job.call(name, params, signal).finally(() => void worker.terminate());
}
