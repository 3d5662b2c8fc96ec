import { parentPort, workerData } from 'node:worker_threads';
import { searchRecords, type Hit, type SearchOrder, type SearchReport } from '../../api';

// The thread of one search. Only ending a thread stops a pattern that would run for years.

const REPORT_EVERY_MS = 100;
const PROMPT_HITS = 100;
const MOST_HITS = 50_000;

const { paths, search, encoding } = workerData as SearchOrder;
let hits: Hit[] = [];
let found = 0;
let fraction = 0;
let due = 0;

function report(): void {
  parentPort?.postMessage({ hits, fraction } satisfies SearchReport);
  hits = [];
  due = performance.now() + REPORT_EVERY_MS;
}

for await (const step of searchRecords(paths, search, encoding)) {
  if (typeof step === 'number') {
    fraction = step;
  } else {
    hits.push(step);
    found++;
  }

  // The first hits go at once, since the next record may be the one on which the pattern hangs.
  if (performance.now() > due || (hits.length > 0 && found <= PROMPT_HITS)) report();
  if (found === MOST_HITS) break;
}
if (found < MOST_HITS) fraction = 1;
report();
