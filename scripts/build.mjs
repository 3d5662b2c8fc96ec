import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'esbuild';
import { writePokemonCatalogue } from './pokemon.mjs';
import { ROOT } from './setup/paths.mjs';

const shared = {
  absWorkingDir: ROOT,
  bundle: true,
  minify: true,
  keepNames: true,
  logLevel: 'warning',
};
const forNode = {
  ...shared,
  platform: 'node',
  target: 'node20',
  loader: { '.txt': 'text', '.jsonl': 'text' },
};

writePokemonCatalogue();
await rm(join(ROOT, 'dist'), { recursive: true, force: true });
await Promise.all([
  build({
    ...forNode,
    entryPoints: { extension: 'src/extension/main.ts' },
    outdir: 'dist',
    external: ['vscode'],
  }),

  // Split, so that they share the tokenizer tables and load them only when they are needed.
  build({
    ...forNode,
    entryPoints: {
      cli: 'src/cli/main.ts',
      worker: 'src/extension/worker/main.ts',
      report: 'src/extension/worker/report.ts',
      search: 'src/extension/worker/search.ts',
      job: 'src/extension/worker/job.ts',
    },
    outdir: 'dist',
    outExtension: { '.js': '.mjs' },
    chunkNames: 'chunks/[name]-[hash]',
    format: 'esm',
    splitting: true,
    // Bundled CommonJS packages call `require` for Node's own modules.
    banner: {
      js: "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);",
    },
  }),

  build({
    ...shared,
    entryPoints: ['webview/main.tsx'],
    outdir: 'dist/webview',
    target: 'chrome132',
    loader: { '.ttf': 'file' },
  }),
]);
