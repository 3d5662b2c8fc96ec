import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { CACHE } from './paths.mjs';
import { npm, run } from './processes.mjs';

// The npm package `code-server` holds the real VS Code server and workbench. It is not a dependency,
// because its install script downloads from elsewhere.
const RELEASES = {
  oldest: { version: '4.100.3', watchdog: 'native-watchdog' },
  current: {
    version: '4.139.1',
    watchdog: '@vscode/native-watchdog',
    runtime: `node-${process.platform}-${process.arch}@24`,
  },
};
const {
  version: VERSION,
  watchdog,
  runtime,
} = RELEASES[process.env.NEEDLEPOINT_VSCODE ?? 'oldest'];
const FOLDER = join(CACHE, `code-server-${VERSION}`);
const VSCODE = join(FOLDER, 'package', 'lib', 'vscode');
const ENTRY = join(VSCODE, 'out', 'server-main.js');
const RUNTIME = join(FOLDER, 'runtime', 'package');
const NODE = runtime ? join(RUNTIME, 'bin', 'node') : process.execPath;
const READY = join(FOLDER, 'ready');

// With an empty gallery, the server asks no marketplace for anything.
const env = { ...process.env, EXTENSIONS_GALLERY: '{}' };

const QUIETLY = { stdio: ['ignore', 'ignore', 'inherit'] };

export function provideServer() {
  if (existsSync(READY)) return;

  console.log('Fetching VS Code for the browser. This is done once, and needs a C++ compiler.');
  rmSync(FOLDER, { recursive: true, force: true });
  unpack(`code-server@${VERSION}`, FOLDER);
  if (runtime) unpack(runtime, dirname(RUNTIME));

  const options = { ...QUIETLY, cwd: VSCODE, env: { ...env, ...forNativeModules() } };
  npm(['install', '--omit=dev', '--ignore-scripts', '--loglevel=error'], options);
  // Without these two, the extension host does not start.
  npm(['rebuild', '@vscode/spdlog', watchdog, '--loglevel=error'], options);
  writeFileSync(READY, '');
}

/** They are built for the Node that will load them. Without its own headers, node-gyp downloads some. */
function forNativeModules() {
  const home = dirname(dirname(realpathSync(NODE)));
  return {
    PATH: dirname(NODE) + delimiter + env.PATH,
    ...(existsSync(join(home, 'include', 'node', 'node.h')) && { npm_config_nodedir: home }),
  };
}

/** Puts an npm package into `package` under a folder, and runs none of its scripts. */
function unpack(spec, folder) {
  mkdirSync(folder, { recursive: true });
  npm(['pack', spec, '--loglevel=error'], { ...QUIETLY, cwd: folder });
  const [archive] = readdirSync(folder);
  run('tar', ['-xzf', archive], { cwd: folder });
  rmSync(join(folder, archive));
}

export function installExtension(dataFolder, vsix) {
  run(NODE, [ENTRY, '--server-data-dir', dataFolder, '--install-extension', vsix, '--force'], {
    ...QUIETLY,
    env,
  });
}

/** Serves the workbench on loopback, and resolves with its address once it listens. */
export async function startServer(dataFolder, flags = []) {
  const listening = ['--host', '127.0.0.1', '--port', '0', '--accept-server-license-terms'];
  const args = [
    ENTRY,
    '--server-data-dir',
    dataFolder,
    ...listening,
    '--telemetry-level',
    'off',
    ...flags,
  ];
  const server = spawn(NODE, args, { env, stdio: ['ignore', 'pipe', 'pipe'] });
  const exited = once(server, 'exit');

  let log = '';
  server.stderr.on('data', (chunk) => (log = (log + chunk).slice(-4000)));

  for await (const line of createInterface(server.stdout)) {
    const address = /Web UI available at (\S+)/.exec(line)?.[1];
    if (!address) continue;

    server.stdout.resume();
    const url = new URL(address);
    url.hostname = '127.0.0.1';
    return { url, exited, stop: () => (server.kill(), exited) };
  }
  throw new Error(`The VS Code server did not start.\n${log}`);
}

/** The address that opens a folder. `payload` holds the workbench's start-up options. */
export function workbenchUrl(serverUrl, folder, payload = {}) {
  const url = new URL(serverUrl);
  url.searchParams.set('folder', folder);
  const remote = (path) => `vscode-remote://${url.host}${encodeURI(path)}`;
  const options = Object.entries(payload).map(([name, path]) => [name, remote(path)]);
  if (options.length > 0) url.searchParams.set('payload', JSON.stringify(options));
  return url.href;
}
