import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { CACHE, ROOT } from '../../scripts/setup/paths.mjs';

/** An extension that gives VS Code language models. */
export const LM_PROVIDER = join(ROOT, 'test', 'host', 'lm-provider');

/** Bundles the suite into the module that VS Code loads, and makes a folder for it to work in. */
export async function prepareSuite() {
  const suite = join(CACHE, 'host-suite.cjs');
  await build({
    entryPoints: [join(ROOT, 'test', 'host', 'suite.ts')],
    outfile: suite,
    bundle: true,
    platform: 'node',
    external: ['vscode'],
  });
  return { suite, scratch: mkdtempSync(join(tmpdir(), 'needlepoint-host-')) };
}
