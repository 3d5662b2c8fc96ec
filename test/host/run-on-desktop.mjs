import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { runTests } from '@vscode/test-electron';
import { ROOT } from '../../scripts/setup/paths.mjs';
import { LM_PROVIDER, prepareSuite } from './prepare.mjs';

const { suite, scratch } = await prepareSuite();
const workspace = join(scratch, 'workspace');
mkdirSync(workspace);

try {
  await runTests({
    version: process.env.VSCODE_VERSION ?? 'stable',
    extensionDevelopmentPath: [ROOT, LM_PROVIDER],
    extensionTestsPath: suite,
    launchArgs: [workspace, '--disable-extensions', `--user-data-dir=${join(scratch, 'user')}`],
  });
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
