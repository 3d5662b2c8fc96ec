import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { CACHE, ROOT } from './paths.mjs';

/** Imports a TypeScript module of the tests. Bundled two folders deep, it finds the same root. */
export async function importBundled(path) {
  const outfile = join(CACHE, 'bundled', `${basename(path, '.ts')}.mjs`);
  await build({
    entryPoints: [join(ROOT, path)],
    outfile,
    bundle: true,
    packages: 'external',
    format: 'esm',
    platform: 'node',
    loader: { '.txt': 'text', '.jsonl': 'text' },
  });
  return import(pathToFileURL(outfile));
}
