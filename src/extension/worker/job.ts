import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../../files/errors';
import { JOBS } from './job-handlers';
import type { FromJob, JobContext, JobOrder, Jobs, ToJob } from './jobs';

// The thread of one long command. It has files of its own open, and outlives any editor.

const controller = new AbortController();
let answer: ((isConfirmed: boolean) => void) | undefined;

function post(message: FromJob): void {
  parentPort?.postMessage(message);
}

parentPort?.on('message', (message: ToJob) => {
  if (message === 'stop') controller.abort();
  answer?.(message === 'go on');
});

const context: JobContext = {
  signal: controller.signal,
  report: (message, share) => post({ type: 'progress', message, share }),
  confirm: (cost, remarks) =>
    new Promise((resolve) => {
      answer = resolve;
      if (controller.signal.aborted) resolve(false);
      else post({ type: 'confirm', cost, remarks });
    }),
};

function perform<N extends keyof Jobs>({ name, params }: JobOrder<N>): Promise<Jobs[N]['result']> {
  return JOBS[name](params, context);
}

try {
  post({ type: 'done', result: await perform(workerData as JobOrder<keyof Jobs>) });
} catch (error) {
  post({ type: 'failed', message: messageOf(error) });
}
