import { cpSync, readFileSync, rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { cli, cliJson } from '../support/cli';
import { COUNTING } from '../support/data/rows';
import { fixture, readJsonl, scratchFolder } from '../support/files';

const { write, path } = scratchFolder();
const RELEASED = fixture('run-v1/run.jsonl');

describe('a run file of version 1', () => {
  const verdicts = [
    { id: '0', status: 'correct', extracted: '20' },
    { id: '1', status: 'correct', extracted: '(b)' },
    { id: '0', status: 'wrong', extracted: '8' },
    { id: '1', status: 'error', extracted: null },
  ];

  it('opens whole, and finds its dataset', async () => {
    expect((await cliJson('score', RELEASED)).items).toMatchObject(verdicts);
    expect((await cliJson('show', RELEASED, '--item', '0')).text).toBe(COUNTING.input);
  });

  it('is still scored when its dataset is gone', async () => {
    cpSync(fixture('run-v1'), path('moved'), { recursive: true });
    rmSync(path('moved/dataset.jsonl'));
    const { stdout, stderr } = await cli('score', path('moved/run.jsonl'), '--json');

    expect(JSON.parse(stdout).items).toMatchObject(verdicts);
    expect(stderr).toContain('dataset.jsonl: there is no such file');
  });
});

it('says so of a record from a later version, and reads the others', async () => {
  const [first] = readJsonl(RELEASED);
  const { items, problems } = await cliJson(
    'list',
    write('later.jsonl', [{ ...first, version: 2 }, first]),
  );

  expect(items).toHaveLength(1);
  expect(problems[0]).toEqual({
    line: 1,
    message: 'The run record has version 2. Update Needlepoint.',
  });
});

describe('appending', () => {
  const dataset = write('dataset.jsonl', [COUNTING]);
  const runInto = (out: string) => cli('run', dataset, '--model', 'baseline/solver', '--out', out);

  it('does not let a torn line spoil the next record', async () => {
    const out = write('torn.jsonl', '{"format":"needlepoint-run","version":1,"data');
    await runInto(out);
    const { items, problems } = await cliJson('list', out);

    expect(items).toHaveLength(1);
    expect(problems).toMatchObject([{ line: 1 }]);
  });

  it.each([dataset, write('notes.txt', 'my notes\n')])(
    "never touches the user's file %s",
    async (out) => {
      const before = readFileSync(out, 'utf8');

      expect(await runInto(out)).toMatchObject({
        code: 2,
        stderr: expect.stringContaining('not a Needlepoint run'),
      });
      expect(readFileSync(out, 'utf8')).toBe(before);
    },
  );
});
