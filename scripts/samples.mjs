import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { needlepoint } from './setup/processes.mjs';

const SETTINGS = { 'workbench.startupEditor': 'none', 'git.enabled': false };

/** Makes a folder of samples that opens on the first of them. */
export function writeSamples(folder) {
  const { samples } = needlepoint('samples', folder);
  mkdirSync(join(folder, '.vscode'), { recursive: true });
  writeFileSync(join(folder, '.vscode', 'settings.json'), JSON.stringify(SETTINGS));
  // The extension opens the file that this one names, as soon as the folder is opened.
  writeFileSync(join(folder, '.needlepoint-samples'), `${basename(samples[0].path)}\n`);
}
