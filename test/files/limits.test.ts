import { appendFileSync, truncateSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { cli, cliJson } from '../support/cli';
import { COUNTING } from '../support/data/rows';
import { jsonl, scratchFolder } from '../support/files';
import { readRecords } from '../support/records';

const { write } = scratchFolder();

describe('gzip', () => {
  const rows = Array.from({ length: 2000 }, (_, id) => ({ id, square: id * id }));
  const packed = gzipSync(jsonl(rows));

  it('is read whatever the name, and in several members', async () => {
    expect(
      (await readRecords(write('twice.jsonl', Buffer.concat([packed, packed])))).values,
    ).toEqual([...rows, ...rows]);
  });

  it('that is cut short gives what it has, and says so', async () => {
    const { stdout, stderr } = await cli(
      'list',
      write('cut.jsonl.gz', packed.subarray(0, packed.length / 2)),
      '--json',
    );
    expect(JSON.parse(stdout).items.length).toBeGreaterThan(500);
    expect(stderr).toMatch(/gzip data is cut short/);
  });

  it('that is a bomb is refused', async () => {
    const bomb = Buffer.concat(Array(200).fill(gzipSync(Buffer.alloc(1 << 24, ' '))));
    await expect(readRecords(write('bomb.jsonl.gz', bomb))).rejects.toThrow(
      /over 700 times its size/,
    );
  });
});

it('a record that is too large or too deep is reported, and the rest is read', async () => {
  const path = write(
    'large.jsonl',
    `{"a": 1}\n{"a": ${'['.repeat(5000)}${']'.repeat(5000)}}\n{"a": "`,
  );
  truncateSync(path, 300 << 20);
  appendFileSync(path, '"}\n{"a": 4}\n');

  expect(await readRecords(path)).toEqual({
    values: [{ a: 1 }, { a: 4 }],
    faults: [
      [2, expect.stringMatching(/nested more than 200 deep/)],
      [3, expect.stringMatching(/limit of 256 MiB/)],
    ],
  });
});

it.each([
  ['windows-1252', 'café', []],
  ['gb18030', '他是一个人，不在了。', []],
  ['windows-1251', 'Привет', ['--encoding', 'windows-1251']],
  ['shift_jis', '表示する', ['--encoding', 'shift_jis']],
])('a file in %s is read', async (encoding, id, flags) => {
  const path = write(`${encoding}.jsonl`, iconv.encode(jsonl([{ id }]), encoding));
  expect((await cliJson('list', path, ...flags)).items[0].id).toBe(id);
});

it('ids are joined exactly, as numbers or as text, past 2^53 too', async () => {
  const rowOf = (id: string, target: string) =>
    `{"id": ${id}, ${JSON.stringify({ ...COUNTING, target }).slice(1)}\n`;
  const dataset = write(
    'ids.jsonl',
    rowOf('9007199254740992', '1') + rowOf('9007199254740993', '2') + rowOf('"7"', '3'),
  );
  const results = write(
    'answers.jsonl',
    '{"id": "9007199254740993", "response": "The answer is: 2"}\n{"id": 7, "response": "The answer is: 3"}\n',
  );
  expect((await cliJson('score', results, '--dataset', dataset)).items).toMatchObject([
    { id: '9007199254740993', score: 1 },
    { id: '7', score: 1 },
  ]);
});

it('the command line searches a file', async () => {
  const { hits } = await cliJson(
    'search',
    write('sought.jsonl', [
      { id: 'a', text: 'none' },
      { id: 'b', text: 'key 417' },
    ]),
    '\\d{3}',
    '--regex',
  );
  expect(hits).toMatchObject([{ id: 'b', line: 2, field: 'text', match: '417' }]);
});
