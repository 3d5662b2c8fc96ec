import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/setup/paths.mjs';

/** The plugin that the manual gives under a file name. */
export function pluginInManual(name: string): string {
  const page = readFileSync(join(ROOT, 'docs', 'adding-a-benchmark.md'), 'utf8');
  const start = page.indexOf(`// ${name}\n`);
  if (start < 0) throw new Error(`The manual has no ${name}.`);
  return page.slice(start, page.indexOf('```', start));
}

const diary =
  'I hid the key in the vase. It rained. I hid the key in the teapot. I hid the map in the attic.';

/** Rows for its `diary.mjs`. The last has a wrong gold answer. */
export const DIARY = [
  { diary, thing: 'key', place: 'teapot' },
  { diary, thing: 'map', place: 'cellar' },
];
