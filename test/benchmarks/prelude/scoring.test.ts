import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { criteriaOf } from '../../../src/analysis/criteria';
import { cli, cliJson } from '../../support/cli';
import { CLAIMS, csvOf } from '../../support/data/prelude';
import { DATA, scratchFolder } from '../../support/files';
import { scored } from '../../support/items';

const { write, path } = scratchFolder();
const dataset = write(
  'rows.jsonl',
  CLAIMS.map((claim, at) => ({ ...claim, writer: at === 0 ? 'a' : 'b' })),
);
const predicting = (name: string, ...predictions: (number | string)[]) =>
  write(
    name,
    csvOf(
      predictions.map((prediction, at) => ({
        story_id: 7 + at,
        prediction,
        rationale: 'Because,\nwell.',
      })),
    ),
  );

it.each([
  ['It fits.\nAnswer: Consistent', 'correct', 'correct'],
  ['Answer: Contradict. No:\n**Answer:** consistent.', 'correct', 'correct'],
  ['答案：一致', 'correct', 'correct'],
  ['Answer：矛盾', 'wrong', 'wrong'],
  ['1', 'correct', 'correct'],
  ['0.0', 'wrong', 'wrong'],
  ['inconsistent', 'wrong', 'wrong'],
  ['<think>Answer: Consistent</think>Contradict', 'wrong', 'wrong'],
  ['<think>Answer: Consistent</think>Hard to say.', 'unparsed', 'unparsed'],
  ['Answer: Inconsistent', 'unparsed', 'wrong'],
  ['Answer: not consistent', 'unparsed', 'wrong'],
  ['答案：不一致', 'unparsed', 'wrong'],
  ['答案：不矛盾', 'unparsed', 'correct'],
  ['Answer: Consistent or Contradict', 'unparsed', 'unparsed'],
  ['So the answer is "consistent".', 'unparsed', 'correct'],
  ['It is hard to say.', 'unparsed', 'unparsed'],
])(
  '%j against consistent is officially %s and leniently %s',
  async (response, official, lenient) => {
    const scoring = await scored(response, { benchmark: 'prelude', task: '', gold: 'consistent' });
    expect([scoring.official.status, scoring.lenient.status]).toEqual([official, lenient]);
  },
);

it('gives macro-F1, in which a missing answer predicts neither class and a row without gold is left out', async () => {
  const { metrics, items, groups } = await cliJson(
    'score',
    predicting('a.csv', 0, 0, '', 1),
    '--dataset',
    dataset,
    '--by',
    'writer',
  );

  expect(items.map(({ status }) => status)).toEqual(['correct', 'wrong', 'unparsed', 'unscored']);
  expect(metrics).toMatchObject({
    headline: 'Macro-F1',
    f1Contradict: 2 / 3,
    f1Consistent: 0,
    score: 1 / 3,
    lenientScore: 1 / 3,
    accuracy: 1 / 3,
  });
  expect(groups).toMatchObject([
    { name: 'a', metrics: { score: 1 } },
    { name: 'b', metrics: { score: 0 } },
  ]);
  expect(
    (await cli('score', predicting('a.csv', 0), '--dataset', dataset, '--by', 'colour')).stderr,
  ).toContain('has a column "colour"');
});

it.each([
  ['capitals', 'ID,PREDICTION\n7,0\n8,0\n'],
  ['spaced headers', 'Story ID,Prediction,Rationale\n7,0,a\n8,0,b\n'],
  ["pandas' floats", ',id,prediction\n0,7.0,0.0\n1,8.0,0.0\n'],
  ['a title row', 'Results of Monday,,\n\nid,prediction,rationale\n7,0,a\n8,0,b\n'],
  ['a code fence and full-width digits', '```csv\nid,prediction\n7,０\n8,０\n```\n'],
  ['a sep= line', 'sep=;\r\nid;prediction\r\n7;0\r\n8;0\r\n'],
])('joins a result file with %s, and says which items it lacks', async (_, text) => {
  const { stdout, stderr } = await cli(
    'score',
    write('saved.csv', text),
    '--dataset',
    dataset,
    '--json',
  );
  expect(JSON.parse(stdout).items.map(({ id, status }) => `${id} ${status}`)).toEqual([
    '7 correct',
    '8 wrong',
  ]);
  expect(stderr).toContain('no attempt at 2 of the 4 items');
});

it('exports predictions as a CSV that scores the same, and in which no cell is a formula', async () => {
  const results = write('said.jsonl', [
    { id: 7, response: '=1+1\nAnswer: Contradict' },
    { id: 8, response: 'Answer: Contradict' },
  ]);
  await cliJson('export', results, '--dataset', dataset, '--out', path('out.csv'));

  expect(readFileSync(path('out.csv'), 'utf8')).toBe(
    `story_id,prediction,rationale\n7,0,"'=1+1\nAnswer: Contradict"\n8,0,Answer: Contradict\n`,
  );
  expect((await cliJson('score', path('out.csv'), '--dataset', dataset)).metrics.accuracy).toBe(
    0.5,
  );
});

it('gives the mean and standard deviation of repeated runs', async () => {
  const { metrics } = await cliJson(
    'score',
    predicting('right.csv', 0, 1, 1),
    predicting('wrong.csv', 1, 0, 0),
    '--dataset',
    dataset,
  );
  expect(metrics.repeats).toEqual({ count: 2, mean: 0.5, sd: expect.closeTo(Math.SQRT1_2) });
});

// Table 7 of the paper: the inputs, and then its five results.
it.each([
  ['InfBench.MC', [25, 100, 77, 85, 84, 68, 86, 83, 80.1], [30.7, 1.7, 29.5, 3.6, 22.7]],
  ['DetectiveQA', [25, 94, 50.5, 73.3, 55.2, 68.6, 81, 77.4, 77.2], [63.1, 37.4, 22.1, 0.3, 24]],
  [
    'NarrativeQA',
    [7.1, 64.3, 36.1, 35.9, 32.9, 24, 42.3, 23.9, 27.1],
    [49.3, 10.6, 52.1, -11.8, 49.3],
  ],
  ['NoCha', [50, 97, 80.2, 73.8, 57.4, 60.3, 66.7, 68.3, 73.8], [35.8, 68.9, 38.1, -7.5, 35.8]],
  ['PRELUDE', [50, 82, 56, 59, 53, 52, 56, 61, 59], [81.3, 66.7, 66.7, 3.4, 65.6]],
])('the criteria of %s are those of the paper', (_, inputs, published) => {
  const [
    random,
    human,
    withoutContext,
    top20,
    bestChunk,
    weakModel,
    strongModel,
    chunks,
    summaries,
  ] = inputs;
  const criteria = criteriaOf({
    random,
    human,
    withoutContext,
    top20,
    bestChunk,
    weakModel,
    strongModel,
    chunks,
    summaries,
  });
  criteria.forEach(({ value }, at) => expect(Math.abs(value - published[at])).toBeLessThan(0.25));
});

it('takes criteria from runs and stated scores, and names what the others lack', async () => {
  const { criteria } = await cliJson(
    'criteria',
    '--human',
    '82',
    '--without-context',
    predicting('r.csv', 0, 0, 1),
    '--top20',
    '40',
    '--best-chunk',
    '45',
    '--dataset',
    dataset,
  );

  expect(criteria[0].value).toBeCloseTo((100 * (82 - 200 / 3)) / 32);
  expect(criteria.slice(1, 3)).toMatchObject([
    { value: null, lacks: [] },
    { value: null, lacks: ['strongModel', 'weakModel'] },
  ]);
});

describe.skipIf(!DATA)('published results', () => {
  const file = (name: string) => join(DATA, 'prelude', name);

  it.each([[[]], [['--dataset', file('train.csv')]]])(
    'kdsh_train_evaluation.csv scores macro-F1 0.8133 with %j',
    async (flags) => {
      const { metrics } = await cliJson(
        'score',
        file('results/kdsh_train_evaluation.csv'),
        ...flags,
      );
      const figures = [
        metrics.score,
        metrics.lenientScore,
        metrics.f1Consistent,
        metrics.f1Contradict,
      ];
      expect([metrics.statuses.correct, ...figures.map((figure) => figure.toFixed(4))]).toEqual([
        66,
        '0.8133',
        '0.8133',
        '0.8600',
        '0.7667',
      ]);
    },
  );

  it.each(['ashutosh_results.csv', 'submitted_results_test.csv'])(
    '%s joins by id, and is unscored',
    async (name) => {
      const { stdout, stderr } = await cli(
        'score',
        file(`results/${name}`),
        '--dataset',
        file('test.csv'),
        '--json',
      );
      const { items } = JSON.parse(stdout);
      expect(stderr).not.toContain('Not joined');
      expect(items.filter(({ status, task }) => status === 'unscored' && task !== '')).toHaveLength(
        60,
      );
    },
  );
});
