const { createWriteStream } = require('node:fs');
const { join } = require('node:path');
const { monitorEventLoopDelay } = require('node:perf_hooks');
const { workspace } = require('vscode');

// Runs in the extension host beside Needlepoint, and logs that process's memory and longest stall.
exports.activate = () => {
  const log = createWriteStream(join(workspace.workspaceFolders[0].uri.fsPath, '.probe'), {
    flags: 'a',
  });
  const delays = monitorEventLoopDelay({ resolution: 2 });
  delays.enable();

  setInterval(() => {
    const sample = { at: Date.now(), rss: process.memoryUsage.rss(), stall: delays.max / 1e6 };
    log.write(`${JSON.stringify(sample)}\n`);
    delays.reset();
  }, 250);
};
