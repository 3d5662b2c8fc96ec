import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, it, onTestFinished } from 'vitest';
import { inspect } from '../../../src/benchmarks/items/inspect';
import { Dataset } from '../../../src/datasets/dataset';
import { cli, cliJson } from '../../support/cli';
import { BOOK, CHINESE_BOOK, CHINESE_CLAIM, CLAIMS, csvOf } from '../../support/data/prelude';
import { DATA, scratchFolder } from '../../support/files';

const { write, path } = scratchFolder();

async function subjectsOf(file: string) {
  const dataset = await Dataset.load(file);
  onTestFinished(() => dataset.close());
  const samples = [];
  for await (const [, sample] of dataset.samples()) samples.push(sample);
  return samples;
}

it.each([
  ['csv/rows.csv', csvOf(CLAIMS), 'csv/The Salt Road.txt', BOOK],
  [
    'jsonl/rows.jsonl',
    CLAIMS,
    'jsonl/Books/salt_road.TXT',
    `\ufeff${BOOK.replaceAll('\n', '\r\n')}`,
  ],
  ['up/splits/rows.jsonl', CLAIMS, 'up/THE-SALT-ROAD.txt', Buffer.from(`\ufeff${BOOK}`, 'utf16le')],
])('%s opens with its book, chapters and mentions', async (name, rows, bookName, book) => {
  write(bookName, book);
  const shown = await cliJson('show', write(name, rows), '--item', '7');

  expect(shown).toMatchObject({
    benchmark: 'prelude',
    gold: 'contradict',
    variant: 'English',
    text: BOOK,
    question: CLAIMS[0].content,
  });
  expect(shown.sections.map(({ label }) => label)).toEqual([
    'Chapter 1. Leaving',
    'CHAPTER II. THE RETURN.',
    'Chapter 2. The Crossing',
  ]);
  expect(
    shown.spans.map(({ kind, source, start, end }) => [kind, source, BOOK.slice(start, end)]),
  ).toEqual([
    ['mention', 'guessed', 'Orla\nVenn'],
    ['mention', 'guessed', 'Orla Venn'],
  ]);
});

it('the rows of a book share one reading of it', async () => {
  write('shared/the salt road.txt', BOOK);
  const [first, second] = await subjectsOf(write('shared/rows.jsonl', CLAIMS));
  expect(await second.indexed.offsets('o200k_base')).toBe(
    await first.indexed.offsets('o200k_base'),
  );
});

it.each(['utf8', 'gb18030'])('a Chinese book and its CSV read the same in %s', async (encoding) => {
  write(`${encoding}/盐路记.txt`, iconv.encode(CHINESE_BOOK, encoding));
  const [{ item }] = await subjectsOf(
    write(`${encoding}/rows.csv`, iconv.encode(csvOf([CHINESE_CLAIM]), encoding)),
  );

  expect(item).toMatchObject({
    text: CHINESE_BOOK.replaceAll('\r', ''),
    question: CHINESE_CLAIM.content,
    gold: 'contradict',
    variant: 'Chinese',
  });
  expect(item.sections.map(({ label }) => label)).toEqual(['第一回 渡口', '第二回 归乡']);
  expect(inspect(item).spans).toHaveLength(1);
});

it('reads Windows-1252, and refuses what it cannot tell', async () => {
  const text = '“Dantès’s château”, she said.\n';
  write('western/the salt road.txt', iconv.encode(text, 'windows-1252'));
  write(
    'japanese/the salt road.txt',
    iconv.encode('これは日本語の本です。'.repeat(50), 'shift_jis'),
  );
  const [western] = await subjectsOf(
    write(
      'western/rows.csv',
      iconv.encode(csvOf([{ ...CLAIMS[0], content: text }]), 'windows-1252'),
    ),
  );
  const [japanese] = await subjectsOf(write('japanese/rows.jsonl', CLAIMS));

  expect([western.item.text, western.item.question]).toEqual([text, text.trim()]);
  expect(japanese.item.book.problem).toMatch(/the salt road\.txt: it is not valid UTF-8/);
});

it('opens rows whose book is missing, says so once, and takes the book when it is named', async () => {
  const rows = write('lost/far/down/rows.jsonl', CLAIMS);
  const book = write('elsewhere/pg1184.txt', BOOK);
  const { stdout, stderr, code } = await cli('list', rows, '--json');

  expect([code, JSON.parse(stdout).items.length, stderr.match(/was not found/g).length]).toEqual([
    0, 4, 1,
  ]);
  for (const named of [book, `The Salt Road=${book}`]) {
    expect((await cliJson('show', rows, '--item', '8', '--books', named)).text).toBe(BOOK);
  }
  expect((await cli('list', rows, '--books', path('nowhere'))).code).toBe(2);
});

it('reads ids and labels as spreadsheets spell them', async () => {
  const [{ item }] = await subjectsOf(
    write('spelt.csv', csvOf([{ ...CLAIMS[0], id: '7.0', label: ' Ｃontradict - Local' }])),
  );
  expect([item.id, item.gold]).toEqual(['7', 'contradict']);
});

it('says so when a label is neither of the two', async () => {
  const [{ item }] = await subjectsOf(write('odd.jsonl', [{ ...CLAIMS[0], label: 'unsure' }]));
  expect([item.gold, item.note]).toEqual([undefined, expect.stringContaining('"unsure"')]);
});

describe.skipIf(!DATA)('published files', () => {
  const folder = join(DATA, 'prelude');

  it('all 80 training rows open with their books', async () => {
    const items = (await subjectsOf(join(folder, 'train.csv'))).map(({ item }) => item);
    expect(items).toHaveLength(80);
    expect(new Set(items.map(({ task, sections }) => `${task}: ${sections.length}`))).toEqual(
      new Set(['In Search of the Castaways: 60', 'The Count of Monte Cristo: 117']),
    );
    expect(items.filter((item) => inspect(item).spans.length === 0)).toEqual([]);
  });

  it('三国演义 retrieves the same whole characters in UTF-8 and in GB18030', async () => {
    const text = readFileSync(join(folder, '三国演义.txt'), 'utf8');
    const claim = {
      ...CHINESE_CLAIM,
      book_name: '三国演义',
      char: '关羽',
      content: '他中箭之后，请华佗刮骨疗毒，臂上流血盈盆。',
    };
    const [plain, legacy] = await Promise.all(
      ['utf8', 'gb18030'].map(async (encoding) => {
        write(`three-${encoding}/三国演义.txt`, iconv.encode(text, encoding));
        return (await cliJson('retrieve', write(`three-${encoding}/rows.jsonl`, [claim]))).items[0]
          .chunks;
      }),
    );

    const passages = plain.map(({ start, end }) => text.replaceAll('\r\n', '\n').slice(start, end));
    expect(legacy).toEqual(plain);
    expect([passages.length, passages.every((passage) => passage.isWellFormed())]).toEqual([
      40,
      true,
    ]);
    expect(passages[0]).toContain('刮骨');
  });
});
