import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { installDependencies } from './setup/dependencies.mjs';
import { ROOT } from './setup/paths.mjs';

// npm runs this after an install and before a pack. For a global install from Git, it runs it in a
// clone that has no packages yet.
if (!existsSync(join(ROOT, 'node_modules', 'esbuild'))) installDependencies();
await import('./build.mjs');
