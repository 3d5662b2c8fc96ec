import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { GPT2 } from '../../scripts/setup/python.mjs';
import { cliJson } from '../support/cli';
import { readJsonl, scratchFolder } from '../support/files';
import { runProgram } from './programs';

const { folder, path, write } = scratchFolder();
const GRID = ['--length', '256', '--depth', '0,25,50,75,100', '--count', '2', '--distractors', '2'];
await cliJson('generate', 'ruler', '--seed', '1', ...GRID, '--out', path('grid'));
const DATASET = path('grid/niah.jsonl');

function logIn(name: string, pattern: RegExp): string {
  const found = readdirSync(path(name), { recursive: true, encoding: 'utf8' });
  return join(
    path(name),
    found.find((each) => pattern.test(each))!,
  );
}

/** A score of all or nothing could not tell a right reading from a constant. */
function expectMixed(score: number) {
  expect(score).toBeGreaterThan(0);
  expect(score).toBeLessThan(1);
}

it("lm-evaluation-harness's log gives the score that it reports", async () => {
  const task = {
    task: 'needles',
    dataset_path: 'json',
    dataset_kwargs: { data_files: { test: DATASET }, cache_dir: path('datasets') },
    test_split: 'test',
    output_type: 'generate_until',
    doc_to_text: '{{input}}',
    doc_to_target: '{{outputs[0]}}',
    generation_kwargs: { until: ['<|endoftext|>'], max_gen_toks: 24, do_sample: false },
    filter_list: [
      {
        name: 'number',
        filter: [{ function: 'regex', regex_pattern: '(\\d{7})' }, { function: 'take_first' }],
      },
    ],
    metric_list: [{ metric: 'exact_match', aggregation: 'mean', higher_is_better: true }],
  };
  write('tasks/needles.yaml', JSON.stringify(task));
  await runProgram(
    'lm_eval',
    [
      ...['--model', 'hf', '--model_args', `pretrained=${GPT2}`, '--device', 'cpu'],
      ...[
        '--include_path',
        path('tasks'),
        '--tasks',
        'needles',
        '--log_samples',
        '--output_path',
        path('lm-eval'),
      ],
    ],
    folder,
  );

  const { results } = JSON.parse(readFileSync(logIn('lm-eval', /results_/), 'utf8'));
  const samples = logIn('lm-eval', /samples_/);
  const { metrics, items } = await cliJson('score', samples);

  expectMixed(metrics.score);
  expect(metrics.score).toBeCloseTo(results.needles['exact_match,number'], 9);
  expect(items).toMatchObject(
    readJsonl(samples).map(({ exact_match: score, target: gold }) => ({
      score,
      benchmark: 'ruler',
      gold: [gold],
      model: GPT2,
    })),
  );
  expect((await cliJson('show', samples, '--item', '0')).text).toContain(
    readJsonl(DATASET)[0].input,
  );
});

it("Inspect's log gives the score that it reports", async () => {
  write(
    'needles.py',
    [
      'from inspect_ai import Task, task',
      'from inspect_ai.dataset import FieldSpec, json_dataset',
      'from inspect_ai.scorer import includes',
      '@task',
      'def needles():',
      '    rows = json_dataset("grid/niah.jsonl", FieldSpec(input="input", target="outputs"))',
      '    return Task(dataset=rows, scorer=includes())',
    ].join('\n'),
  );
  await runProgram(
    'inspect',
    [
      ...[
        'eval',
        'needles.py',
        '--model',
        `hf/${GPT2}`,
        '-M',
        'device=cpu',
        '-M',
        'do_sample=false',
      ],
      ...['--max-tokens', '24', '--log-dir', 'inspect', '--display', 'none'],
    ],
    folder,
  );

  const log = logIn('inspect', /\.eval$/);
  const theirs = JSON.parse((await runProgram('inspect', ['log', 'dump', log], folder)).stdout);
  const { metrics, items } = await cliJson('score', log);

  expectMixed(metrics.score);
  expect(metrics.score).toBeCloseTo(theirs.results.scores[0].metrics.accuracy.value, 9);
  expect(Object.fromEntries(items.map(({ id, status }) => [id, status === 'correct']))).toEqual(
    Object.fromEntries(theirs.samples.map(({ id, scores }) => [id, scores.includes.value === 'C'])),
  );
});
