import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { cli, cliJson } from '../support/cli';
import { INSPECT } from '../support/data/tool-logs';
import { fixture, readJsonl } from '../support/files';
import type { Stream } from '../support/servers/model-server';
import { needleRuns } from '../support/servers/needle-runs';

const { serve, write } = needleRuns();
const file = (name: string) => fixture(`odd-replies/${name}`);
const text = (name: string) => readFileSync(file(name), 'utf8');
const QUESTION = file('question.jsonl');

const replay = (name: string) => (stream: Stream) =>
  stream.response.writeHead(200, { 'content-type': 'text/event-stream' }).end(text(`${name}.sse`));
const refuse = (name: string) => (stream: Stream) =>
  stream.response.writeHead(400).end(text(`${name}.400.json`));
const answer = (stream: Stream) => stream.say('The answer is: 15').finish();

describe('a reply that the model did not finish', () => {
  it.each([
    ['sse-error-field', 'The prompt is longer than the slot allows', ''],
    ['sse-error-type', 'more tokens than this deployment takes', ''],
    ['finish-network-error', 'network_error', 'Three crates of five. The answer is: 1'],
    ['empty-stream', 'The reply was empty', ''],
  ])('%s is an error, which a resume sends again', async (name, cause, response) => {
    let script = replay(name);
    const { out, args } = await serve((stream) => script(stream));
    await cli('run', QUESTION, ...args());
    expect(readJsonl(out)).toMatchObject([{ response, error: expect.stringContaining(cause) }]);

    script = answer;
    await cliJson('run', QUESTION, ...args());
    expect((await cliJson('score', out)).metrics).toMatchObject({ score: 1, scored: 1 });
  });
});

describe('a finished reply', () => {
  it.each([
    [
      'answer-only-in-reasoning',
      { status: 'unparsed', caveat: expect.stringContaining('Only reasoning came') },
    ],
    ['refusal-field', { caveat: 'The model refused to answer.' }],
    ['harmony-channels', { lenientStatus: 'correct' }],
    ['gemma-thought-channel', { lenientStatus: 'correct' }],
    ['mistral-think-tags', { lenientStatus: 'correct' }],
  ])('%s is read for what it is', async (name, expected) => {
    const { args } = await serve(replay(name));
    expect((await cliJson('run', QUESTION, ...args())).items).toMatchObject([expected]);
  });

  it.each(['empty-reasoning-content', 'reasoning-details'])(
    '%s keeps its reasoning',
    async (name) => {
      const { out, args } = await serve(replay(name));
      await cliJson('run', QUESTION, ...args());
      expect(readJsonl(out)).toMatchObject([
        { reasoning: 'Five, ten, fifteen.', verdict: { score: 1 } },
      ]);
    },
  );
});

describe('a prompt', () => {
  it('goes to /completions where the model has no chat template', async () => {
    const { server, out, args } = await serve((stream, { path }) =>
      (path.includes('chat') ? refuse : replay)('base-model-completions')(stream),
    );
    await cliJson('run', QUESTION, ...args('--repeats', '2'));

    expect(server.requests.map(({ path }) => path.slice(3))).toEqual([
      '/chat/completions',
      '/completions',
      '/completions',
    ]);
    expect(server.requests[1].body).toMatchObject({
      prompt: expect.stringContaining('Three crates'),
      max_tokens: 256,
    });
    expect(readJsonl(out)[0]).toMatchObject({
      sentAs: 'text',
      outputLimit: 256,
      verdict: { score: 1 },
    });
  });

  it('that holds a chat template gets no second one', async () => {
    const { server, args } = await serve(answer);
    await cliJson('run', file('baked-template.jsonl'), ...args());
    await cliJson('run', file('baked-template.jsonl'), ...args('--prompt-form', 'text'));

    const [chat, completion] = server.requests.map(({ body }) => body);
    expect(chat.messages).toEqual([
      { role: 'system', content: 'Be brief.' },
      { role: 'user', content: 'Three crates hold five jars each. How many jars are there?' },
    ]);
    expect(completion.prompt).toBe(JSON.parse(text('baked-template.jsonl')).prompt);
  });

  it('that leaves no room for the output limit is refused, with the limit as the cause', async () => {
    const name = 'output-limit-over-window';
    const { server, args } = await serve(refuse(name), JSON.parse(text(`${name}.models.json`)));
    const { stderr } = await cli(
      'run',
      file(`${name}.jsonl`),
      ...args('--max-output-tokens', '2000'),
    );
    expect([server.requests, stderr]).toEqual([
      [],
      expect.stringMatching(
        /2,000 tokens are kept for the answer by the output limit\. A limit of up to/,
      ),
    ]);
  });

  it('loses half of a surrogate pair, and says so', async () => {
    const { server, args } = await serve(answer);
    const { items } = await cliJson('run', file('lone-surrogate-request.jsonl'), ...args());
    expect(server.requests[0].body.messages[0].content).toContain('cut off here: \ufffd\n');
    expect(items).toMatchObject([
      { status: 'correct', caveat: expect.stringContaining('surrogate') },
    ]);
  });
});

describe('a result row', () => {
  it.each([
    [
      'letter-first-capital',
      [
        { extracted: 'C', status: 'correct' },
        { extracted: 'C', status: 'wrong' },
      ],
    ],
    ['letter-ruled-out', [{ extracted: 'D', status: 'wrong' }]],
    ['number-cut-short', [{ status: 'correct' }, { status: 'correct' }]],
    [
      'gold-only-in-think',
      [{ status: 'correct', caveat: expect.stringContaining('Only the thinking') }],
    ],
  ])('%s is read rightly', async (name, expected) => {
    expect((await cliJson('score', file(`${name}.jsonl`))).items).toMatchObject(expected);
  });

  it("of lm-eval's keeps each of its repeats", async () => {
    const row = [file('lm-eval-repeats.jsonl'), '--item', '0'];
    const { trace, caveat } = await cliJson('trace', ...row);
    expect(trace).toMatch(/Three plus five[^]*Five, ten[^]*Three times five\. The answer is 15\.$/);
    expect(caveat).toContain('3 responses');
    expect((await cliJson('show', ...row)).fields.resps[0]).toHaveLength(3);
  });
});

it.each([
  ['network_error', { status: 'error' }],
  ['max_tokens', { caveat: 'The response was cut off at the output limit.' }],
  ['tool_calls', { caveat: expect.stringContaining('called a tool') }],
  ['sunspots', { caveat: expect.stringContaining('not known here (sunspots)') }],
])('the finish reason %s means the same in a result file', async (finish_reason, expected) => {
  const row = {
    ...JSON.parse(text('question.jsonl')),
    response: 'The answer is: 1',
    finish_reason,
  };
  expect((await cliJson('score', write(`${finish_reason}.jsonl`, [row]))).items).toMatchObject([
    expected,
  ]);
});

it("Inspect's model_length is a prompt over the window, and no wrong answer", async () => {
  const choices = [
    {
      message: { role: 'assistant', content: 'Error 400: 13 too many' },
      stop_reason: 'model_length',
    },
  ];
  const log = { ...INSPECT, samples: [{ ...INSPECT.samples[1], output: { choices } }] };
  expect((await cliJson('score', write('overflow.json', JSON.stringify(log)))).items).toMatchObject(
    [{ status: 'error', reason: expect.stringContaining("over the model's window"), caveat: null }],
  );
});
