import axe from 'axe-core';
import type { FrameLocator } from 'playwright-core';

/** What axe finds serious or critical in a page, as rule and element. */
export async function seriousFaultsIn(view: FrameLocator): Promise<string[]> {
  const root = view.locator('#root');
  // The page's policy forbids a script element, but not the debugger's own evaluation.
  const frame = await (await root.elementHandle()).ownerFrame();
  await frame.evaluate(`window.axe || ${axe.source.replace(/^\/\*[^]*?\*\//, '')}`);

  const { violations } = await root.evaluate((element) =>
    window.axe.run(element, { resultTypes: ['violations'], preload: false }),
  );
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) =>
      nodes.map(({ target, any }) => `${id}: ${target} ${any[0]?.message ?? ''}`),
    );
}
