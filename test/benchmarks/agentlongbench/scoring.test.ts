import { expect, it, onTestFinished } from 'vitest';
import { cli, cliJson } from '../../support/cli';
import { game, row } from '../../support/data/transcripts';
import { fixture, readJsonl, scratchFolder } from '../../support/files';
import { scored } from '../../support/items';
import { startModelServer } from '../../support/servers/model-server';

const { write, path } = scratchFolder();
const score = (task: string, variant: string, response: string, gold) =>
  scored(response, { benchmark: 'agentlongbench', task, variant, gold });

it("reproduces every verdict of the official scorer's vectors", async () => {
  const vectors = readJsonl(fixture('vectors/agentlongbench.jsonl'));
  const ours = await Promise.all(
    vectors.map(async (vector) => {
      const { official } = await score(
        vector.question_type,
        vector.setting,
        vector.response,
        vector.gold,
      );
      return { ...vector, extracted: official.extracted, score: official.score };
    }),
  );

  expect(vectors).toHaveLength(168);
  expect(ours).toEqual(vectors);
});

const NUMBER = 'Count Frequency(Tool)';
const PAIR = 'Find Target Offsets(Tool)';

it.each([
  [PAIR, 'kf-c', '<answer>0460 and 0063</answer>', ['0460', '0063'], 'destroys a masked id'],
  [PAIR, 'kf-c', '<answer>[460, 63]</answer>', ['0460', '0063'], 'leniently "460, 63"'],
  [NUMBER, 'ki-c', '<answer>3 times in round 12</answer>', 3, 'takes the last number'],
  [NUMBER, 'ki-c', '<answer>three</answer>', 3, 'written in digits'],
  [NUMBER, 'ki-c', 'The answer is 3', 3, 'not in a closed pair'],
  [NUMBER, 'ki-c', 'So <answer>3', 3, 'not in a closed pair'],
  [
    'Find Round with Largest Value(Env)',
    'ki-v',
    '<answer>Round 12 (680)</answer>',
    12,
    'takes the last number',
  ],
  [
    'Find Duplicates(Tool)',
    'ki-v',
    '<answer>Yes, not only once</answer>',
    true,
    'with "not" in it as false',
  ],
  ['Intersection', 'ki-c', '<answer>It is Farfetch’d</answer>', "Farfetch'd", 'straight quotes'],
  ['Intersection', 'kf-c', '<answer>#659</answer>', '0659', 'leniently "#659"'],
  [
    'Intersection',
    'ki-v',
    '<answer>[abra, Zubat]</answer>',
    ['Abra', 'Zubat'],
    'letter for letter',
  ],
  ['Intersection', 'ki-v', '<answer>none</answer>', [], '"none" is a name'],
])(
  '%s, %s: %j is officially 0 and leniently 1, and the user is told why',
  async (task, setting, response, gold, why) => {
    const { official, lenient, difference } = await score(task, setting, response, gold);
    expect([official.score, lenient.score]).toEqual([0, 1]);
    expect(difference).toContain(why);
  },
);

it.each([
  [NUMBER, '<answer>3 or 4</answer>', 3],
  [NUMBER, '<answer>-3</answer>', 3],
  [NUMBER, 'I looked at 3 lists but could not decide how often the name is in them.', 3],
  [PAIR, '<answer>Zubat and Abra</answer>', ['Abra', 'Zubat']],
  ['Intersection', '<answer>Porygon-Z</answer>', 'Porygon'],
  ['Intersection', '<answer>Nidoran♂</answer>', 'Nidoran♀'],
])('%s: %j is not forgiven', async (task, response, gold) => {
  expect((await score(task, 'ki-c', response, gold)).lenient.score).toBe(0);
});

const dataset = write('ki-c/32k/tool_response/count_frequency_tool.jsonl', [
  row(NUMBER, { id: '7_r2', round: 2, target_name: 'Porygon' }, 1),
  row(NUMBER, { id: '7_r3', round: 3, target_name: 'Porygon' }, 0),
  row(NUMBER, { id: '7_r4', round: 4, target_name: 'Porygon' }, 1),
]);

it('joins official predictions by id, or by sample and round', async () => {
  const common = { sample_id: 7, question_type: NUMBER, parse_kind: 'number' };
  const predictions = write('predictions.jsonl', [
    { ...common, round: 3, pred_answer: 0, raw_response: '<answer>0</answer>' },
    { ...common, id: '7_r2', pred_answer: null, raw_response: 'The answer is 1' },
    { ...common, id: '7_r4', pred_answer: 1 },
  ]);

  expect((await cliJson('score', predictions)).metrics.statuses.unscored).toBe(3);
  expect((await cliJson('score', predictions, '--dataset', dataset)).items).toMatchObject([
    { id: '7_r3', status: 'correct', extracted: 0, stored: { status: 'correct' } },
    { id: '7_r2', status: 'unparsed', lenientScore: 1, stored: { status: 'unparsed' } },
    { id: '7_r4', status: 'correct' },
  ]);
});

it('does not join predictions whose path names another setting, and invents none for them', async () => {
  const prediction = {
    id: '7_r2',
    question_type: NUMBER,
    pred_answer: 1,
    raw_response: '<answer>1</answer>',
  };
  const { code, stderr } = await cli(
    'score',
    write('runs/kf-c/count.jsonl', [prediction]),
    '--dataset',
    dataset,
  );

  expect([code, stderr.includes('The row is from kf-c')]).toEqual([2, true]);
  expect(
    await cliJson('show', write('loose.jsonl', [prediction]), '--item', '7_r2'),
  ).not.toHaveProperty('variant');
});

it('sends the real messages with their tool calls, and exports the run as official predictions', async () => {
  const server = await startModelServer((stream) => stream.say('<answer>1</answer>').finish());
  onTestFinished(server.close);
  const model = ['--model', 'openai-compatible/m', '--base-url', server.baseUrl];
  await cliJson(
    'run',
    dataset,
    ...model,
    '--item',
    '7_r2',
    '--item',
    '7_r3',
    '--out',
    path('run.jsonl'),
  );

  const { messages, temperature } = server.requests[0].body;
  expect(temperature).toBe(0.7);
  expect(messages).toEqual([
    { role: 'system', content: expect.stringContaining('<answer>') },
    ...game().slice(1),
    { role: 'user', content: 'Well?' },
  ]);

  await cliJson('export', path('run.jsonl'), '--out', path('official.jsonl'));
  const exported = {
    sample_id: 7,
    question_type: NUMBER,
    pred_answer: 1,
    parse_kind: 'number',
    raw_response: '<answer>1</answer>',
  };
  expect(readJsonl(path('official.jsonl'))).toEqual([
    { id: '7_r2', ...exported, round: 2 },
    { id: '7_r3', ...exported, round: 3 },
  ]);
  expect((await cli('export', path('run.jsonl'), '--out', dataset)).stderr).toContain(
    'exists already',
  );
});

it('a baseline with a window answers from the rounds that it can see', async () => {
  const { items } = await cliJson(
    'run',
    dataset,
    '--model',
    'baseline/solver-last-220',
    '--out',
    path('tail.jsonl'),
  );
  expect(items.map(({ status }) => status)).toEqual(['unparsed', 'unparsed', 'correct']);
});
