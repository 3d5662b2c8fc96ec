import { describe, expect, it } from 'vitest';
import { versionsBeside } from '../../../src/benchmarks/longreason/versions';
import { cli, cliJson } from '../../support/cli';
import { EXPANDED, LONG, passages, QUESTIONS, rowWith } from '../../support/data/longreason';
import { parquetOf } from '../../support/data/parquet';
import { scratchFolder } from '../../support/files';
import { itemOf, scored } from '../../support/items';
import { itemAt } from '../../support/regenerate';

const { write, path } = scratchFolder();
const [REGATTA, BAKERY] = QUESTIONS;

describe('clues', () => {
  it('come from the expanded file beside a Parquet split, numbered in its order', async () => {
    write('published/expanded-00000-of-00002.parquet', parquetOf([EXPANDED[1]]));
    write('published/expanded-00001-of-00002.parquet', parquetOf([EXPANDED[0]]));
    const split = write('published/8k-00000-of-00001.parquet', parquetOf(LONG));
    const { benchmark, task, variant, text, spans } = await cliJson('show', split, '--item', '0');

    expect([benchmark, task, variant, text]).toEqual([
      'longreason',
      'reading (inferred)',
      '8k',
      LONG[0].prompt,
    ]);
    expect(spans.map(({ start, end }) => text.slice(start, end))).toEqual(
      REGATTA.clues.toReversed(),
    );
    expect(spans).toMatchObject(
      [3, 2, 1].map((n) => ({ label: `Clue ${n}`, kind: 'evidence', source: 'given' })),
    );
  });

  it('are found when rows are in another order, ids are numbers and white space differs', async () => {
    const respaced = QUESTIONS.map((question) => {
      const clues = question.clues.map(
        (clue) => ` ${clue.replaceAll(' ', '  ').replace('  ', '\n')}`,
      );
      return { ...rowWith(question, clues), example_idx: Number(question.example_idx) };
    });
    write('respaced/expanded.jsonl', respaced.toReversed());
    const split = write('respaced/16k.jsonl', LONG);

    expect((await itemAt(split)).clues).toEqual(REGATTA.clues.toReversed());
    expect((await itemAt(split, 1)).clues).toEqual(BAKERY.clues.toReversed());
  });

  it.each([
    ['prefixed/longreason_expanded.jsonl', 'prefixed/longreason_8k.jsonl'],
    ['folders/expanded/test.jsonl', 'folders/8k/test.jsonl'],
    ['mixed/expanded.jsonl', 'mixed/answers_8k.jsonl'],
  ])('come from %s for %s', async (expanded, split) => {
    write(expanded, EXPANDED);
    const { item, evidence } = await itemAt(write(split, LONG));
    expect([item.variant, ...evidence.map(({ source }) => source)]).toEqual([
      '8k',
      'given',
      'given',
      'given',
    ]);
  });

  it('that are not in the text are listed', async () => {
    write('lost/expanded.jsonl', EXPANDED);
    const { clues, missing } = await itemAt(
      write('lost/8k.jsonl', [rowWith(REGATTA, [...passages(0, 5), REGATTA.clues[0]])]),
    );

    expect(clues).toEqual([REGATTA.clues[0]]);
    expect(missing).toEqual([`Clue 2: ${REGATTA.clues[1]}`, `Clue 3: ${REGATTA.clues[2]}`]);
  });

  it('are guessed without that file, labelled as a guess, and no ground for a variant', async () => {
    const split = write('alone/8k.jsonl', LONG);
    const { clues, evidence } = await itemAt(split);

    expect(clues).toEqual(REGATTA.clues.toReversed());
    expect(evidence.map(({ source }) => source)).toEqual(['guessed', 'guessed', 'guessed']);
    expect((await cli('regenerate', split, '--item', '0', '--evidence', 'alone')).stderr).toContain(
      'only a guess',
    );
  });

  it('come from a file that the user picks, if it has these questions', async () => {
    const split = write('picked/long.jsonl', LONG);
    const { evidence } = await itemAt(split, 0, {
      clues: write('elsewhere/short.jsonl', EXPANDED),
    });

    expect(evidence.map(({ source }) => source)).toEqual(['given', 'given', 'given']);
    await expect(
      itemAt(split, 0, { clues: write('elsewhere/other.jsonl', [{ id: 'x' }]) }),
    ).rejects.toThrow('none of the questions');
  });

  it('of the expanded split are its own paragraphs, and the original split has none', async () => {
    expect((await itemAt(write('own/expanded.jsonl', EXPANDED))).clues).toEqual(REGATTA.clues);
    expect(await itemAt(write('own/original.jsonl', [rowWith(REGATTA, [])]))).toMatchObject({
      clues: [],
      missing: [],
    });
  });
});

it('sets the inquiry and its options apart, though the filler has headings and options of its own', () => {
  const item = itemOf(rowWith(BAKERY, ['### Question\nA. no\nB. never', '### Answer\nnone']));

  expect(item.text.slice(item.inquiry!.start, item.inquiry!.end)).toBe(BAKERY.final_inquiry);
  expect(item.sections.map(({ label }) => label)).toEqual(['Background', 'Inquiry', 'Answer']);
  expect(item).toMatchObject({
    task: 'maths (inferred)',
    question: 'How many loaves does the Harrowgate bakery sell in a day?',
    choices: [
      { label: 'A', text: '17' },
      { label: 'B', text: '60' },
    ],
  });
});

it('lists the versions beside a file, shortest first', async () => {
  const names = [
    '128k.jsonl',
    '8k-00001-of-00002.parquet',
    '8k-00000-of-00002.parquet',
    '8k.jsonl',
    'original.parquet',
    'expanded.jsonl',
    'notes.jsonl',
  ];
  for (const name of names) write(`versions/${name}`, '');
  const versions = await versionsBeside(path('versions/original.parquet'));

  expect(versions.map(({ name, paths }) => [name, paths.length])).toEqual([
    ['original', 1],
    ['expanded', 1],
    ['8k', 2],
    ['128k', 1],
  ]);
});

it.each([
  ['So THE ANSWER IS\n B.', 'correct', 'correct'],
  ['The answer is A. No: the answer is B', 'correct', 'correct'],
  ['The answer is A', 'wrong', 'wrong'],
  ['The answer is Because of A', 'correct', 'correct'],
  ['The answer is: B', 'unparsed', 'correct'],
  ['The answer is **(B)**', 'unparsed', 'correct'],
  ['The answer is $\\boxed{\\text{B}}$', 'unparsed', 'correct'],
  ['the answer is option b.', 'unparsed', 'correct'],
  ['Answer: B', 'unparsed', 'correct'],
  ['B', 'unparsed', 'correct'],
  ['The answer is: (A)', 'unparsed', 'wrong'],
  ['The answer is: B or C', 'unparsed', 'unparsed'],
  ['The answer is a bit unclear', 'unparsed', 'unparsed'],
  ['B seems likely, but let me reread the passages', 'unparsed', 'unparsed'],
])('%j against B is officially %s and leniently %s', async (response, official, lenient) => {
  const scoring = await scored(response, { benchmark: 'longreason', task: '', gold: 'B' });
  expect([scoring.official.status, scoring.lenient.status]).toEqual([official, lenient]);
});

it('joins results by example_idx', async () => {
  const results = write('results.jsonl', [
    { example_idx: 700, response: 'The answer is B' },
    { example_idx: '0', response: 'The answer is B' },
  ]);
  const { items } = await cliJson(
    'score',
    results,
    '--dataset',
    write('dataset.parquet', parquetOf(LONG)),
  );
  expect(items).toMatchObject([
    { id: '700', status: 'correct' },
    { id: '0', status: 'wrong' },
  ]);
});
