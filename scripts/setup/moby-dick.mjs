import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './paths.mjs';

const FOLDER = join(ROOT, 'node_modules', '@stdlib', 'datasets-moby-dick', 'data');

/** The first chapters of Herman Melville's novel, which is in the public domain. */
export function mobyDick(chapters = 135) {
  return Array.from({ length: chapters }, (_, at) =>
    readFileSync(join(FOLDER, `chapter_${at + 1}.txt`), 'utf8').trim(),
  ).join('\n\n');
}
