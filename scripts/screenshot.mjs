import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeSamples } from './samples.mjs';
import { importBundled } from './setup/bundled.mjs';
import { provideChromium } from './setup/chromium.mjs';
import { ROOT } from './setup/paths.mjs';
import { buildPackage } from './setup/vsix.mjs';
import { installExtension, provideServer } from './setup/vscode-server.mjs';

const { Workbench } = await importBundled('test/browser/workbench.ts');

const scratch = mkdtempSync(join(tmpdir(), 'needlepoint-'));
process.env.CHROMIUM_PATH = await provideChromium();
provideServer();
installExtension(scratch, buildPackage());
writeSamples(join(scratch, 'samples'));
// The driver opens its own file.
rmSync(join(scratch, 'samples', '.needlepoint-samples'));

const vscode = await Workbench.open(join(scratch, 'samples'), join(scratch, 'extensions'));
try {
  await vscode.page.setViewportSize({ width: 1400, height: 700 });
  await vscode.command('View: Toggle Primary Side Bar Visibility');
  await vscode.openFile('agentlongbench-weighted.jsonl');
  await vscode.view.getByRole('listbox', { name: 'Items' }).getByRole('option').nth(10).click();
  await vscode.view.getByRole('tab', { name: 'Derivation' }).click();
  await vscode.view.locator('.item-pane[aria-busy=false] .acl', { hasText: 'reach' }).waitFor();
  await vscode.view.locator('.token-gutter div', { hasText: /\d/ }).first().waitFor();
  await vscode.page.screenshot({ path: join(ROOT, 'media', 'screenshot.png') });
} finally {
  await vscode.close();
  rmSync(scratch, { recursive: true, force: true });
}
