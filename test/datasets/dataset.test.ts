import { describe, expect, it, onTestFinished } from 'vitest';
import { scoreAttempt } from '../../src/benchmarks/items/score';
import { Dataset } from '../../src/datasets/dataset';
import { COUNTING, haystack, SHUFFLED } from '../support/data/rows';
import { jsonl, scratchFolder } from '../support/files';

const { write } = scratchFolder();

async function load(rows: string | unknown[], joined?: unknown[]) {
  const dataset = await Dataset.load(write('rows.jsonl', rows), {
    dataset: joined && write('dataset.jsonl', joined),
  });
  onTestFinished(() => dataset.close());

  const samples = [];
  for await (const [, sample] of dataset.samples()) samples.push(sample);
  return {
    dataset,
    samples,
    ids: samples.map(({ item }) => item.id),
    statuses: await Promise.all(
      samples.map(
        async ({ item, attempt }) => attempt && (await scoreAttempt(attempt, item)).official.status,
      ),
    ),
    problems: dataset.problems.map(({ line, message }) => `${line}: ${message}`),
  };
}

describe('ids', () => {
  it('are positions, which a bad line does not shift and a blank line does not count in', async () => {
    const { ids, problems } = await load(`${jsonl([COUNTING])}\n{oops\n42\n${jsonl([COUNTING])}`);
    expect(ids).toEqual(['0', '3']);
    expect(problems).toEqual([
      expect.stringMatching(/^3: Not valid JSON/),
      '4: The record is not an object.',
    ]);
  });

  it('that repeat in a dataset are told apart', async () => {
    const { ids, problems } = await load([{ id: 5 }, { id: '5' }]);
    expect(ids).toEqual(['5', '5#2']);
    expect(problems).toHaveLength(1);
  });

  it('hold the task where numbers start afresh, and a bare number finds one only if it can', async () => {
    const row = (task: string, index: number) => ({ task, index, target: '1', response: '1' });
    const { dataset, ids } = await load([
      row('bbeh_nycc', 0),
      row('bbeh_sportqa', 0),
      row('bbeh_sportqa', 1),
    ]);

    expect(ids).toEqual(['bbeh_nycc/0', 'bbeh_sportqa/0', 'bbeh_sportqa/1']);
    expect(dataset.find('1').position).toBe(2);
    expect(() => dataset.find('0')).toThrow(/fits several items/);
  });
});

it("reports a row that lacks its benchmark's fields, and still shows it", async () => {
  const { samples, problems } = await load([COUNTING, { input: 'No target here.' }]);
  expect(samples[1].item.text).toContain('No target here.');
  expect(problems).toEqual([expect.stringMatching(/^2: .*BBEH row/)]);
});

it('tells wrong, unparsed, error and unscored apart', async () => {
  const { statuses } = await load([
    { target: '1', response: 'The answer is: 2' },
    { target: '1', response: 'Let me think about what this question asks' },
    { target: '1', response: '', error: { message: 'timed out' } },
    { target: '1', response: null },
    { task: 'bbeh_nycc', response: 'The answer is: 2' },
  ]);
  expect(statuses).toEqual(['wrong', 'unparsed', 'error', 'error', 'unscored']);
});

describe('a result row joined to a dataset', () => {
  it('takes its text and gold from there, by id in any order', async () => {
    const results = [
      { id: 1, response: 'The answer is: (B)' },
      { id: '0', response: 'The answer is: 7' },
      { id: 9, response: 'The answer is: 7' },
    ];
    const { samples, statuses, problems } = await load(results, [COUNTING, SHUFFLED]);

    expect(samples[0].item.text).toBe(SHUFFLED.input);
    expect(statuses).toEqual(['correct', 'wrong', 'unscored']);
    expect(problems).toEqual(['3: Not joined: dataset.jsonl has no item "9".']);
  });

  it('is found by its number within its task', async () => {
    const result = { task: 'bbeh_shuffled_objects', index: 0, response: '(B)' };
    expect(await load([result], [COUNTING, SHUFFLED])).toMatchObject({
      ids: ['1'],
      statuses: ['correct'],
    });
  });

  it('keeps the prompt that the model saw, and is scored by corrected gold', async () => {
    const prompt = `Solve this.\n${COUNTING.input}`;
    const result = { index: 0, prompt, target: '19', response: 'The answer is: 20' };
    const { samples, statuses, problems } = await load([result], [COUNTING]);

    expect(samples[0].item.text).toBe(prompt);
    expect(statuses).toEqual(['correct']);
    expect(problems).toEqual([expect.stringContaining('Gold is "19" here but "20"')]);
  });

  it('is not joined to another item that has the same id', async () => {
    const result = { ...haystack(9, 9, '1112223'), index: 0, pred: '1112223' };
    await expect(load([result], [{ ...haystack(), index: 0 }])).rejects.toThrow(
      'another text and another gold',
    );
  });

  it('is found by its text after the dataset was reordered', async () => {
    const result = { ...haystack(), index: 0, pred: '4417203' };
    expect((await load([result], [haystack(1, 1, '1112223'), haystack()])).ids).toEqual(['1']);
  });
});
