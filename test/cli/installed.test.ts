import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import manifest from '../../package.json';
import { ROOT } from '../../scripts/setup/paths.mjs';
import { npm, run } from '../../scripts/setup/processes.mjs';
import { scratchFolder } from '../support/files';

const { folder, write, path } = scratchFolder();

it('works when it is packed and installed elsewhere, and makes samples of every benchmark', () => {
  // Packing the checkout would build it again under the other tests.
  for (const name of ['dist', '.npmignore'])
    cpSync(join(ROOT, name), path(`source/${name}`), { recursive: true });
  write('source/package.json', JSON.stringify({ ...manifest, scripts: {} }));
  write('package.json', '{}');

  const quietly = { cwd: folder, stdio: 'pipe', encoding: 'utf8' };
  npm(['pack', './source'], quietly);
  npm(['install', '--offline', '--no-audit', `./needlepoint-${manifest.version}.tgz`], quietly);
  const command = path(
    `node_modules/.bin/needlepoint${process.platform === 'win32' ? '.cmd' : ''}`,
  );
  const needlepoint = (...args: string[]) => JSON.parse(run(command, [...args, '--json'], quietly));

  const { samples } = needlepoint('samples', 'my échantillons');
  const { runs } = needlepoint('report', 'my échantillons');
  expect(new Set(samples.map(({ benchmark }) => benchmark))).toEqual(
    new Set(['AgentLongBench', 'LongReason', 'PRELUDE', 'RULER', 'BBEH']),
  );
  expect(new Set(runs.map(({ benchmark }) => benchmark)).size).toBe(5);
  expect(
    runs.filter(({ name }) => name === 'baseline/solver').map(({ metrics }) => metrics.score),
  ).toEqual([1, 1, 1]);

  const drawn = needlepoint(
    'run',
    'my échantillons/longreason/expanded.jsonl',
    '--model',
    'baseline/random',
    '--repeats',
    '40',
    '--out',
    'drawn.jsonl',
  );
  expect(new Set(drawn.items.map(({ extracted }) => extracted))).toEqual(new Set('ABCD'));
}, 120_000);
