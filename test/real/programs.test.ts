import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { GPT2 } from '../../scripts/setup/python.mjs';
import { cli, cliJson, startCli } from '../support/cli';
import { haystack } from '../support/data/rows';
import { readJsonl, scratchFolder } from '../support/files';
import { isRunning } from '../support/processes';
import { needles, runProgram } from './programs';

const { path, write } = scratchFolder();
const SHORT = await needles(path('short'), '256');

const adapters = async () =>
  (
    await runProgram('pgrep', ['-f', 'transformers/adapter.py']).catch(() => ({ stdout: '' }))
  ).stdout
    .split('\n')
    .filter((pid) => pid && isRunning(Number(pid)));

it('flan-t5-base runs by name, and one process answers every item', async () => {
  const running = startCli([
    'run',
    SHORT,
    '--model',
    'transformers/google/flan-t5-base',
    '--out',
    path('t5.jsonl'),
  ]);
  const seen = new Set<string>();
  const watching = setInterval(async () => (await adapters()).forEach((pid) => seen.add(pid)), 200);
  await running.ended.finally(() => clearInterval(watching));

  expect(readJsonl(path('t5.jsonl'))).toMatchObject(
    readJsonl(SHORT).map(({ outputs: [response] }) => ({
      response,
      finishReason: 'stop',
      sentAs: 'text',
    })),
  );
  expect(seen.size).toBe(1);
  await expect.poll(adapters).toEqual([]);
});

it('GPT-2 continues a text, counts its own tokens, and states its window', async () => {
  const dataset = write('gpt2.jsonl', [
    { prompt: 'The capital of France is' },
    { prompt: 'word '.repeat(1500) },
    { prompt: '海 '.repeat(600) },
  ]);
  const flags = [
    '--model',
    `transformers/${GPT2}`,
    '--max-output-tokens',
    '6',
    '--out',
    path('gpt2-run.jsonl'),
  ];
  const { stderr } = await cli('run', dataset, ...flags);

  expect(stderr).toMatch(/Item 1: The prompt has 1,50\d tokens, and the model's window is 1,024/);
  expect(readJsonl(path('gpt2-run.jsonl'))).toMatchObject([
    {
      response: ' the capital of the French Republic',
      finishReason: 'length',
      usage: { promptTokens: 5, completionTokens: 6 },
    },
    { error: expect.stringContaining("by the model's own count, and its context window is 1024") },
  ]);
});

it("a model's chat template is applied once, from a folder too", async () => {
  const save = [
    'import sys, transformers as t',
    `t.AutoModelForCausalLM.from_pretrained("${GPT2}").save_pretrained(sys.argv[1])`,
    `tokenizer = t.AutoTokenizer.from_pretrained("${GPT2}")`,
    `tokenizer.chat_template = "The capital of {{ messages[-1].content }} is"`,
    'tokenizer.save_pretrained(sys.argv[1])',
  ];
  await runProgram('python', ['-c', save.join('\n'), path('chat')]);

  const dataset = write('chat.jsonl', [
    { prompt: 'France' },
    { prompt: '<|im_start|>user\nFrance<|im_end|>\n<|im_start|>assistant\n' },
  ]);
  await cliJson(
    'run',
    dataset,
    '--model',
    `transformers/${path('chat')}`,
    '--max-output-tokens',
    '6',
    '--out',
    path('chat-run.jsonl'),
  );
  expect(readJsonl(path('chat-run.jsonl'))).toMatchObject(
    Array(2).fill({ response: ' the capital of the French Republic', usage: { promptTokens: 5 } }),
  );
});

it('a Python without the packages gets the command that installs them', async () => {
  await runProgram('python', ['-m', 'venv', '--without-pip', path('bare')]);
  const python = path('bare/bin/python');
  const { code, stderr } = await cli(
    'run',
    SHORT,
    '--model',
    `transformers/${GPT2}`,
    '--python',
    python,
    '--out',
    path('none.jsonl'),
  );

  expect(stderr).toContain(`Run: '${python}' -m pip install transformers torch`);
  expect([code, existsSync(path('none.jsonl'))]).toEqual([2, false]);
});

it.each([
  ['memory_agent.py', []],
  ['persistent_agent.py', ['--persistent']],
])("the manual's %s finds a needle", async (name, flags) => {
  const example = fileURLToPath(new URL(`../../docs/examples/${name}`, import.meta.url));
  const model = ['--model', 'command/toy', '--command', `python "${example}"`, ...flags];
  const { items } = await cliJson(
    'run',
    write('two.jsonl', [haystack(), haystack(0)]),
    ...model,
    '--out',
    path(`${name}.jsonl`),
  );
  expect(items).toMatchObject(Array(2).fill({ model: 'command/toy', status: 'correct' }));
});
