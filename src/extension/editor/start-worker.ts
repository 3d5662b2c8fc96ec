import { join } from 'node:path';
import { Worker, type WorkerOptions } from 'node:worker_threads';
import { ENCODING_VARIABLE } from '../../files/legacy-encoding';
import { readPreferences } from '../settings';

/** Starts one of the threads that are bundled beside the extension. */
export function startWorker(name: 'worker' | 'report' | 'job', options: WorkerOptions): Worker {
  const script = join(__dirname, `${name}.mjs`);
  const env = { ...process.env, [ENCODING_VARIABLE]: readPreferences().encoding ?? '' };
  return new Worker(script, { ...options, env });
}
