import { afterAll, beforeAll, expect, it } from 'vitest';
import { mobyDick } from '../../scripts/setup/moby-dick.mjs';
import { cli, cliJson } from '../support/cli';
import { scratchFolder } from '../support/files';
import { vllm, type Server } from './programs';

const MINI_LM = 'sentence-transformers/all-MiniLM-L6-v2';
const { path, write } = scratchFolder();

/** Model-written. No question has a content word of its fact. */
const PARAPHRASES = [
  ['The physician prescribed antibiotics for her infection.', 'What medicine did the doctor give?'],
  ['His automobile had a punctured tyre on the motorway.', 'Whose car got a flat?'],
  ['The laptop crashed during a software update.', 'Which computer stopped working?'],
  ['She baked sourdough loaves and croissants.', 'Who made bread or pastry?'],
  ['The striker scored twice in the cup final.', 'Who got goals at football?'],
  ['The jet landed late at the terminal.', 'Which airplane flight was delayed?'],
];

let server: Server;
beforeAll(async () => void (server = await vllm(MINI_LM, '--runner', 'pooling')));
afterAll(() => server?.kill());

const byEmbeddings = () => ['--embedding-model', MINI_LM, '--embedding-base-url', server.baseUrl];

async function recalls(name: string, dataset: string) {
  const retrieve = async (...flags: string[]) =>
    (await cliJson('retrieve', dataset, '--chunk-tokens', '64', '--top-k', '5', ...flags)).recall;
  const found = { bm25: await retrieve(), miniLm: await retrieve(...byEmbeddings()) };
  console.log(`Recall of ${name}:`, found);
  return found;
}

it('MiniLM and BM25 both find needles that share their words with the question', async () => {
  const grid = [
    '--length',
    '8k',
    '--count',
    '2',
    '--distractors',
    '3',
    '--filler',
    write('novel.txt', mobyDick(20)),
  ];
  await cliJson('generate', 'ruler', '--seed', '1', ...grid, '--out', path('grid'));

  const { bm25, miniLm } = await recalls('needles', path('grid/niah.jsonl'));
  expect(bm25).toBeGreaterThanOrEqual(0.9);
  expect(miniLm).toBeGreaterThanOrEqual(0.7);
});

it('only MiniLM finds facts that are asked about in other words', async () => {
  const paragraphs = mobyDick(3).split('\n\n');
  const rows = PARAPHRASES.map(([fact, ask], at) => ({
    body: paragraphs.toSpliced(10 * (at + 1), 0, fact).join('\n\n'),
    ask,
    fact,
  }));
  const dataset = write('paraphrases.jsonl', rows);
  await cliJson(
    'map',
    dataset,
    '--context',
    'body',
    '--question',
    'ask',
    '--gold',
    'fact',
    '--evidence',
    'fact',
  );

  const { bm25, miniLm } = await recalls('paraphrases', dataset);
  expect(bm25).toBeLessThan(0.35);
  expect(miniLm).toBeGreaterThanOrEqual(0.5);
});

it("chunks over the model's 256 tokens get the setting that mends it", async () => {
  const { stderr } = await cli('retrieve', path('grid/niah.jsonl'), ...byEmbeddings());
  expect(stderr).toContain('lower --chunk-tokens');
});
