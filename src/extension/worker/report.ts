import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import type { ReportOrder } from '../../pipeline/report/gather';
import type { ReportEvent, ReportQueries } from '../../report-protocol';
import { ReportSession } from './report-session';
import { serve } from './serve';
import type { ReportTasks } from './tasks';

// The worker of one report.

const { viewPort, ...order } = workerData as ReportOrder & { viewPort: MessagePort };
const session = new ReportSession(order, (event: ReportEvent) => viewPort.postMessage(event));

serve<ReportQueries>(viewPort, {
  report: ({ pair }) => session.page(pair),
  reportItems: (place) => session.itemsAt(place),
});

if (parentPort) {
  serve<ReportTasks>(parentPort, {
    exportReport: ({ pair, path }) => session.export(pair, path).then(() => null),
    close: () => session.close().then(() => null),
  });
}
