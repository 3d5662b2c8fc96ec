const { existsSync, openSync, readFileSync, writeSync } = require('node:fs');
const { join } = require('node:path');
const { workspace } = require('vscode');

// Runs in the extension host beside Needlepoint, and logs that process's memory and its stalls.

const TICK_MS = 4;
const TICKS_PER_SAMPLE = 50;
const SCHEDULER = `/proc/self/task/${process.pid}/schedstat`;
const isLinux = existsSync(SCHEDULER);

/** `waited` is how long this thread has been ready to run while the browser had every core. */
function clocks() {
  const waited = isLinux ? readFileSync(SCHEDULER, 'utf8').split(' ')[1] / 1e6 : 0;
  return { now: performance.now(), waited };
}

exports.activate = () => {
  const log = openSync(join(workspace.workspaceFolders[0].uri.fsPath, '.probe'), 'a');
  let [last, gaps] = [clocks(), []];

  setInterval(() => {
    const { now, waited } = clocks();
    gaps.push({ late: now - last.now - TICK_MS, waited: waited - last.waited });
    last = { now, waited };
    if (gaps.length < TICKS_PER_SAMPLE) return;

    const late = Math.max(...gaps.map((gap) => gap.late));
    const blocked = Math.max(...gaps.map((gap) => gap.late - gap.waited));
    const sample = { at: Date.now(), rss: process.memoryUsage.rss(), late, blocked };
    writeSync(log, `${JSON.stringify(sample)}\n`);
    // The probe's own writing is not part of the next gap.
    [last, gaps] = [clocks(), []];
  }, TICK_MS);
};
