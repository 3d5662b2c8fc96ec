import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { importBundled } from './setup/bundled.mjs';
import { provideChromium } from './setup/chromium.mjs';
import { ROOT } from './setup/paths.mjs';
import { needlepoint } from './setup/processes.mjs';
import { buildPackage } from './setup/vsix.mjs';
import { installExtension, provideServer } from './setup/vscode-server.mjs';

// Makes every picture in `media`: the README's, the walkthrough's and the icon.

const media = (...parts) => join(ROOT, 'media', ...parts);
const { contributes } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const steps = contributes.walkthroughs[0].steps.map(({ id }) => id);
const { Workbench } = await importBundled('test/browser/workbench.ts');
const { THEMES, TOUR } = await importBundled('test/browser/tour.ts');

const scratch = mkdtempSync(join(tmpdir(), 'needlepoint-'));
process.env.CHROMIUM_PATH = await provideChromium();
provideServer();
installExtension(scratch, buildPackage());
needlepoint('samples', join(scratch, 'samples'));

const vscode = await Workbench.open(join(scratch, 'samples'), join(scratch, 'extensions'));
const { page } = vscode;
try {
  await vscode.command('View: Toggle Primary Side Bar Visibility');
  await page.setViewportSize({ width: 1400, height: 700 });
  await TOUR.evidence(vscode);
  await page.screenshot({ path: media('screenshot.png') });

  await page.setViewportSize({ width: 1100, height: 700 });
  for (const [name, reach] of Object.entries(TOUR)) {
    await reach(vscode);
    for (const theme of steps.includes(name) ? ['light', 'dark'] : []) {
      await vscode.setTheme(THEMES[theme]);
      await page.mouse.move(0, 0);
      await page
        .locator('iframe.webview:visible')
        .screenshot({ path: media('walkthrough', `${name}-${theme}.png`) });
    }
  }

  const blank = await page
    .context()
    .browser()
    .newPage({ viewport: { width: 256, height: 256 } });
  await blank.setContent(`<body style="margin: 0">${readFileSync(media('icon.svg'), 'utf8')}`);
  await blank.screenshot({ path: media('icon.png'), omitBackground: true });
} finally {
  await vscode.close();
  rmSync(scratch, { recursive: true, force: true });
}
