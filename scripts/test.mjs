import { installDependencies } from './setup/dependencies.mjs';
import { provideChromium } from './setup/chromium.mjs';
import { inBackground, node, tool } from './setup/processes.mjs';
import { buildPackage } from './setup/vsix.mjs';

// `npm test` runs all tiers but the desktop one. `npm test -- unit browser` runs those named.

const TIERS = {
  lint() {
    tool('prettier', 'prettier', ['--check', '--log-level=warn', '.']);
    tool('eslint', 'eslint', ['--max-warnings=0', '.']);
  },
  types() {
    tool('typescript', 'tsc', ['-p', '.']);
    tool('typescript', 'tsc', ['-p', 'webview']);
  },
  unit() {
    node(['scripts/build.mjs']);
    tool('vitest', 'vitest', ['run', '--project', 'unit']);
  },
  async host() {
    node(['scripts/build.mjs']);
    node(['test/host/run-in-server.mjs'], await withRealVsCode());
  },
  async browser() {
    buildPackage();
    const projects = ['--project=browser', '--project=start'];
    tool('vitest', 'vitest', ['run', ...projects], await withRealVsCode());
  },
  desktop() {
    node(['scripts/build.mjs']);
    node(['test/host/run-on-desktop.mjs']);
  },
};

let untilProvided;

async function withRealVsCode() {
  await untilProvided();
  return { env: { ...process.env, CHROMIUM_PATH: await provideChromium() } };
}

const named = process.argv.slice(2);
const tiers = named.length > 0 ? named : Object.keys(TIERS).filter((tier) => tier !== 'desktop');

try {
  installDependencies();
  // A first run fetches VS Code while the tiers that need none are at work.
  if (tiers.includes('host') || tiers.includes('browser'))
    untilProvided = inBackground('scripts/provide-vscode.mjs');

  for (const tier of tiers) {
    if (!Object.hasOwn(TIERS, tier)) {
      throw new Error(`There is no tier "${tier}". Use ${Object.keys(TIERS).join(', ')}.`);
    }
    console.log(`\n== ${tier}`);
    await TIERS[tier]();
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
