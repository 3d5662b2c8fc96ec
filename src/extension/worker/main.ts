import { parentPort, workerData } from 'node:worker_threads';
import type { ViewEvent } from '../../protocol';
import { queryHandlers } from './queries';
import { serve } from './serve';
import { Session } from './session';
import { taskHandlers } from './task-handlers';
import type { WorkerSetup } from './tasks';

// The worker of one editor. All reading, tokenizing, solving and sending happens on this thread.

const { viewPort, ...setup } = workerData as WorkerSetup;

function emit(event: ViewEvent): void {
  viewPort.postMessage(event);
}

const session = new Session(setup, emit);
const queries = queryHandlers(session, emit);
serve(viewPort, queries);
if (parentPort) serve(parentPort, taskHandlers(session, queries, emit));
