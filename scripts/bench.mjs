import { importBundled } from './setup/bundled.mjs';
import { provideChromium } from './setup/chromium.mjs';
import { buildPackage } from './setup/vsix.mjs';
import { provideServer } from './setup/vscode-server.mjs';

// `npm run bench` measures everything. `npm run bench -- tokens diff` measures the parts named.

buildPackage();
provideServer();
process.env.CHROMIUM_PATH = await provideChromium();

const { bench } = await importBundled('test/bench/main.ts');
process.exitCode = (await bench(process.argv.slice(2))) ? 0 : 1;
