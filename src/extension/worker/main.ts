import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { queryHandlers, Session, taskHandlers, type FileEvent, type SessionSetup } from '../../api';
import { connect } from '../rpc';

// The worker of one editor. All reading, tokenizing, solving and sending happens on this thread.

const { viewPort, ...setup } = workerData as SessionSetup & { viewPort: MessagePort };

function emit(event: FileEvent): void {
  viewPort.postMessage(event);
}

const session = new Session(setup, emit);
const queries = queryHandlers(session, emit, new URL('search.mjs', import.meta.url));
connect(viewPort, queries);
if (parentPort) connect(parentPort, taskHandlers(session, queries, emit));
