import { existsSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { GPT2 } from '../../scripts/setup/python.mjs';
import { createModel } from '../../src/models/providers';
import { collectReply } from '../../src/models/reply';
import { cli, cliJson, startCli } from '../support/cli';
import { readJsonl, scratchFolder } from '../support/files';
import { llamaCpp, needles, runProgram, vllm, VLLM_FLAGS, type Server } from './programs';

const { path, write } = scratchFolder();
const SHORT = await needles(path('short'), '256', '0,20,40,60,80,100');
const LONG = await needles(path('long'), '2k', '100');
// GPT-2 takes three tokens for each of these letters, and o200k_base one.
const DENSE = write('dense.jsonl', [
  {
    ...readJsonl(SHORT)[5],
    input: `Notes.\n${'海 '.repeat(500)}${readJsonl(SHORT)[5].input.split('\n').slice(1).join('\n')}`,
  },
]);

/** How it goes on from "The capital of France is". After three tokens the servers part. */
const CONTINUATION = expect.stringMatching(/^ the capital of \w/);
const GREEDY = ['--temperature', '0', '--max-output-tokens', '24'];

describe.each([
  // llama.cpp would wrap a base model's prompt in a template of its own choosing, and vLLM refuses to.
  {
    name: 'llama.cpp',
    id: 'openai-compatible/gpt2',
    start: llamaCpp,
    flags: ['--prompt-form', 'text'],
  },
  { name: 'vLLM', id: `vllm/${GPT2}`, start: () => vllm(GPT2), flags: [] },
])('GPT-2 on $name', ({ name, id, start, flags }) => {
  let server: Server;
  beforeAll(async () => void (server = await start()));
  afterAll(() => server?.kill());

  const out = (run: string) => path(`${name}-${run}.jsonl`);
  const args = (run: string, ...more: string[]) => [
    ...['--model', id, '--base-url', server.baseUrl, '--out', out(run)],
    ...flags,
    ...more,
  ];

  async function ask(maxOutputTokens: number, onText: (text: string, cancel: () => void) => void) {
    const model = await createModel({ id, baseUrl: server.baseUrl });
    const controller = new AbortController();
    const request = {
      messages: [{ role: 'user' as const, content: 'The capital of France is' }],
      settings: { tokenizer: 'o200k_base', temperature: 0, maxOutputTokens, form: 'text' as const },
    };
    return collectReply(model, request, controller.signal, ({ text }) =>
      onText(text, () => controller.abort()),
    );
  }

  it('streams its reply up to the output limit', async () => {
    const pieces: string[] = [];
    const reply = await ask(6, (text) => pieces.push(text));

    expect(reply).toMatchObject({ response: CONTINUATION, finishReason: 'length' });
    expect(pieces.length).toBeGreaterThan(2);
    // llama-cpp-python gives no usage in a stream, and none is made up.
    expect(reply.usage).toEqual(
      name === 'vLLM' ? { promptTokens: 5, completionTokens: 6 } : undefined,
    );
  });

  it('keeps the text of a reply that is cancelled, and serves the next', async () => {
    const cancelled = await ask(900, (_, cancel) => cancel());
    expect(cancelled).toMatchObject({
      finishReason: 'cancelled',
      response: expect.stringMatching(/^ the.{0,100}$/),
    });
    expect((await ask(6, () => undefined)).response).toEqual(CONTINUATION);
  });

  it('gives the same whole answers with four requests in flight as with one', async () => {
    await cliJson('run', SHORT, ...args('one', ...GREEDY));
    await cliJson('run', SHORT, ...args('four', ...GREEDY, '--concurrency', '4'));

    const answers = (run: string) =>
      Object.fromEntries(
        readJsonl(out(run)).map((each) => [each.id, [each.response, each.finishReason]]),
      );
    expect(answers('four')).toEqual(answers('one'));
    expect(Object.values(answers('one'))).toEqual(
      Array(6).fill([expect.stringMatching(/\w/), 'length']),
    );
  });

  it('has a prompt over the window refused, with the window', async () => {
    const { code, stderr } = await cli('run', LONG, ...args('long', ...GREEDY));
    expect([code === 0, stderr]).toEqual([
      false,
      expect.stringMatching(/(?:window|length) is 1,?024/),
    ]);
  });

  it('has a prompt cut further that fits only by our count', async () => {
    const cut = args('dense', ...GREEDY, '--truncate', 'start', '--window', '1024');
    const { items } = await cliJson('run', DENSE, ...cut);
    await cliJson('run', DENSE, ...cut);

    expect(items).toMatchObject([{ caveat: expect.stringContaining('cut further') }]);
    expect(readJsonl(out('dense'))).toMatchObject([
      { finishReason: 'length', context: { cut: {} } },
    ]);
  });

  it('is killed in mid-run, and the resumed run ends with the answers of an unbroken one', async () => {
    const running = startCli(['run', SHORT, ...args('killed', ...GREEDY)]);
    const saved = () => (existsSync(out('killed')) ? readJsonl(out('killed')) : []);
    await expect.poll(() => saved().length, { timeout: 120_000, interval: 20 }).toBeGreaterThan(1);
    await server.kill();
    await running.ended;
    const whole = saved().filter(({ error }) => !error).length;
    expect(whole).toBeLessThan(6);

    await server.revive();
    const { stderr } = await cli('run', SHORT, ...args('killed', ...GREEDY));
    const responses = (records: { response: string; error?: string }[]) =>
      records.flatMap(({ response, error }) => (error ? [] : response)).sort();
    expect(stderr).toContain(`and lacks ${6 - whole}.`);
    expect(responses(saved())).toEqual(responses(readJsonl(out('one'))));
  });
});

it('a batch goes through vllm run-batch, and comes back with its answers and its errors', async () => {
  const dataset = write('batch.jsonl', [...readJsonl(SHORT).slice(0, 2), ...readJsonl(LONG)]);
  const [requests, output, run] = ['requests', 'output', 'run'].map((name) =>
    path(`batch-${name}.jsonl`),
  );
  // `run-batch` serves only chat, so GPT-2 is given a template that adds nothing.
  const template = write(
    'plain.jinja',
    "{% for message in messages %}{{ message['content'] }}{% endfor %}",
  );

  await cliJson('export-batch', dataset, '--model', `vllm/${GPT2}`, ...GREEDY, '--out', requests);
  await runProgram('vllm', [
    'run-batch',
    '-i',
    requests,
    '-o',
    output,
    '--model',
    GPT2,
    '--chat-template',
    template,
    ...VLLM_FLAGS,
  ]);
  await cliJson('import-batch', dataset, output, '--out', run);

  const live = readJsonl(path('vLLM-one.jsonl'));
  expect(readJsonl(run)).toMatchObject([
    ...live
      .slice(0, 2)
      .map(({ id, response, usage, verdict }) => ({ id, response, usage, verdict })),
    { id: '2k_d100_0', error: expect.stringContaining('maximum context length is 1024') },
  ]);
});
