import { describe, expect, it, onTestFinished } from 'vitest';
import type { Message } from '../../src/benchmarks/item';
import { waitAfter } from '../../src/models/back-off';
import { listWindows } from '../../src/models/listing';
import type { ModelSpec, RunSettings } from '../../src/models/model';
import { createModel } from '../../src/models/providers';
import { collectReply } from '../../src/models/reply';
import { startModelServer, type Stream } from '../support/model-server';
import { BEHIND_PROXY, startProxy } from '../support/proxy';
import { replyAsAnthropic, replyAsGemini } from '../support/vendors';

const KEY = 'sk-test-0123456789';
const QUESTION: Message[] = [{ role: 'user', content: 'Hello?' }];
const TRANSCRIPT: Message[] = [
  { role: 'system', content: 'Be brief.' },
  {
    role: 'assistant',
    content: '',
    toolCalls: [{ id: 'c1', name: 'query', arguments: '{"a": 1}' }],
  },
  { role: 'tool', content: '["Abra"]', toolCallId: 'c1' },
  { role: 'user', content: 'Which?' },
];

async function connect(
  id: string,
  script: Parameters<typeof startModelServer>[0],
  spec: Partial<ModelSpec> = {},
) {
  const server = await startModelServer(script);
  onTestFinished(server.close);
  const model = await createModel({ id, baseUrl: server.baseUrl, apiKey: KEY, ...spec });
  const waits: string[] = [];

  const ask = (
    settings: Partial<RunSettings> = {},
    messages = QUESTION,
    signal = new AbortController().signal,
  ) =>
    collectReply(
      model,
      { messages, settings: { tokenizer: 'o200k_base', ...settings } },
      signal,
      ({ type, text }) => {
        if (type === 'waiting') waits.push(text);
      },
    );
  return { server, ask, waits };
}

describe('OpenAI-compatible servers', () => {
  it.each(['reasoning_content', 'reasoning'])('keep %s apart from the answer', async (field) => {
    const { ask } = await connect('vllm/m', (stream) => {
      stream
        .send({ choices: [{ index: 0, delta: { [field]: 'Hm.' } }] })
        .response.write(': PROCESSING\n\n');
      stream.say('Yes.').finish();
    });
    expect(await ask()).toMatchObject({ reasoning: 'Hm.', response: 'Yes.', finishReason: 'stop' });
  });

  it.each([
    ['openai/m', 'max_completion_tokens', 'max_tokens'],
    ['ollama/m', 'max_tokens', 'max_completion_tokens'],
  ])('%s is sent %s, and the other field once it refuses that', async (id, usual, other) => {
    const { server, ask } = await connect(id, (stream, { body }) =>
      usual in body
        ? stream.refuse(400, `Unsupported parameter: '${usual}'. Use '${other}' instead.`)
        : stream.finish(),
    );
    await ask({ maxOutputTokens: 9 });
    await ask({ maxOutputTokens: 9 });
    expect(server.requests.map(({ body }) => [body[usual], body[other]])).toEqual([
      [9, undefined],
      [undefined, 9],
      [undefined, 9],
    ]);
  });

  it('go without a temperature that the model refuses, and say so on every attempt', async () => {
    const { ask } = await connect('openai/m', (stream, { body }) =>
      'temperature' in body
        ? stream.refuse(400, "Unsupported value: 'temperature' does not support 0 with this model.")
        : stream.finish(),
    );
    const replies = await Promise.all([ask({ temperature: 0 }), ask({ temperature: 0 })]);
    expect(replies).toMatchObject(
      Array(2).fill({
        finishReason: 'stop',
        warnings: [expect.stringContaining('refuses a temperature')],
      }),
    );
  });

  it.each(['temperature must be at most 2', "'max_tokens' is too large: 9000"])(
    'report %j, and try nothing else',
    async (message) => {
      const { server, ask } = await connect('vllm/m', (stream) => stream.refuse(400, message));
      expect((await ask({ temperature: 3, maxOutputTokens: 9000 })).error).toContain(message);
      expect(server.requests).toHaveLength(1);
    },
  );

  it.each([
    ['length', { finishReason: 'length' }],
    [
      'insufficient_system_resource',
      { finishReason: 'error', error: expect.stringContaining('gave up') },
    ],
  ])('keep the text of a reply that ends with %s', async (reason, expected) => {
    const { ask } = await connect('deepseek/m', (stream) => stream.say('So far').finish(reason));
    expect(await ask()).toMatchObject({ response: 'So far', ...expected });
  });

  const finishing = { choices: [{ index: 0, delta: {}, finish_reason: 'stop' }] };
  it.each<[string, (stream: Stream) => unknown]>([
    [
      'comes whole, as JSON',
      ({ response }) =>
        response.end(
          JSON.stringify(
            {
              choices: [{ message: { role: 'assistant', content: 'Yes' }, finish_reason: 'stop' }],
            },
            null,
            1,
          ),
        ),
    ],
    ['gives no finish reason', (stream) => stream.say('Yes').response.end('data: [DONE]\n\n')],
    [
      'leaves the connection open',
      (stream) => stream.say('Yes').send(finishing).response.write('data: [DONE]\n\n'),
    ],
    [
      'loses the connection once it has finished',
      (stream) => stream.say('Yes').send(finishing).response.socket!.end(),
    ],
  ])('take a reply for complete that %s', async (_, script) => {
    const reply = await (await connect('vllm/m', script)).ask();
    expect([reply.response, reply.error]).toEqual(['Yes', undefined]);
  });

  it('report an error that comes with status 200', async () => {
    const { ask } = await connect('vllm/m', (stream) => stream.refuse(200, 'No such model'));
    expect((await ask()).error).toContain('No such model');
  });

  it('do not save a key that the reply repeats', async () => {
    const { ask } = await connect('vllm/m', (stream) =>
      stream.say(KEY.slice(0, 5)).say(KEY.slice(5)).finish(),
    );
    expect((await ask()).response).toBe('[key]');
  });

  it("take the user's further fields", async () => {
    const { server, ask } = await connect('vllm/m', (stream) => stream.finish());
    await ask({ temperature: 0, body: { reasoning_effort: 'high', temperature: null } });
    expect(server.requests[0].body).toMatchObject({ reasoning_effort: 'high', stream: true });
    expect(server.requests[0].body).not.toHaveProperty('temperature');
  });
});

describe('Anthropic', () => {
  it('is sent a transcript as turns of text, and its thinking is kept apart', async () => {
    const { server, ask } = await connect('anthropic/claude-x', (stream) =>
      replyAsAnthropic(stream, 'Hm.', 'Abra', 'end_turn'),
    );
    const thinking = { type: 'enabled', budget_tokens: 1024 };

    expect(await ask({ maxOutputTokens: 2000, body: { thinking } }, TRANSCRIPT)).toEqual({
      reasoning: 'Hm.',
      response: 'Abra',
      finishReason: 'stop',
      usage: { promptTokens: 120, completionTokens: 9 },
    });
    expect(server.requests[0]).toMatchObject({
      path: '/v1/messages',
      headers: { 'x-api-key': KEY, 'anthropic-version': '2023-06-01' },
      body: {
        model: 'claude-x',
        max_tokens: 2000,
        thinking,
        system: [{ text: 'Be brief.' }],
        messages: [
          { role: 'user' },
          { role: 'assistant', content: [{ text: 'query({"a": 1})' }] },
          { role: 'user', content: [{ text: 'Tool result:\n["Abra"]\n\nWhich?' }] },
        ],
      },
    });
  });

  it('is tried again when it says inside the stream that it is overloaded', async () => {
    const { server, ask } = await connect('anthropic/m', (stream) => {
      if (server.requests.length > 1) return replyAsAnthropic(stream, '', 'Yes', 'end_turn');
      stream.send({ type: 'message_start', message: { id: 'm', usage: { input_tokens: 1 } } });
      stream
        .send({ type: 'error', error: { type: 'overloaded_error', message: 'Overloaded' } })
        .response.end();
    });
    expect((await ask()).response).toBe('Yes');
  });

  it('is tried again when it is overloaded', async () => {
    const { server, ask } = await connect('anthropic/m', (stream) => {
      if (server.requests.length > 1) return replyAsAnthropic(stream, '', 'Yes', 'end_turn');
      stream.response
        .writeHead(529, { 'retry-after': '0' })
        .end('{"type":"error","error":{"type":"overloaded_error","message":"Overloaded"}}');
    });
    expect(await ask()).toMatchObject({ response: 'Yes', finishReason: 'stop' });
  });
});

describe('Gemini', () => {
  it('is asked for its thoughts, with the key in a header', async () => {
    const { server, ask } = await connect('gemini/gemini-x', (stream) =>
      replyAsGemini(stream, 'Hm.', 'Abra', 'STOP'),
    );

    expect(await ask({ temperature: 0 }, TRANSCRIPT)).toMatchObject({
      reasoning: 'Hm.',
      response: 'Abra',
      finishReason: 'stop',
      usage: { promptTokens: 120 },
    });
    expect(server.requests[0]).toMatchObject({
      path: '/v1/models/gemini-x:streamGenerateContent?alt=sse',
      headers: { 'x-goog-api-key': KEY },
      body: {
        systemInstruction: { parts: [{ text: 'Be brief.' }] },
        contents: [{ role: 'user' }, { role: 'model' }, { role: 'user' }],
        generationConfig: { temperature: 0, thinkingConfig: { includeThoughts: true } },
      },
    });
  });

  it('is not asked for them again where the model has none', async () => {
    const { ask } = await connect('gemini/m', (stream, { body }) =>
      JSON.stringify(body).includes('thinkingConfig')
        ? stream.refuse(400, 'Thinking is not enabled for this model.')
        : replyAsGemini(stream, '', 'Yes', 'STOP'),
    );
    expect((await ask()).response).toBe('Yes');
  });

  it('says why a prompt was blocked', async () => {
    const { ask } = await connect('gemini/m', (stream) =>
      stream.send({ promptFeedback: { blockReason: 'PROHIBITED_CONTENT' } }).response.end(),
    );
    expect((await ask()).error).toContain('PROHIBITED_CONTENT');
  });
});

describe.each([
  ['anthropic/m', replyAsAnthropic, 'max_tokens'],
  ['gemini/m', replyAsGemini, 'MAX_TOKENS'],
])('%s', (id, reply, limit) => {
  it('marks a length stop and a broken stream, keeps their text, and sends neither again', async () => {
    const { server, ask } = await connect(id, (stream) =>
      reply(stream, 'Hm.', 'So far', server.requests.length === 1 ? limit : undefined),
    );

    expect(await ask()).toMatchObject({ response: 'So far', finishReason: 'length' });
    expect(await ask()).toMatchObject({ response: 'So far', finishReason: 'error' });
    expect(server.requests).toHaveLength(2);
  });

  it('does not quote the key in an error', async () => {
    const { ask } = await connect(id, (stream) =>
      stream.refuse(401, `${'Bad '.repeat(147)}${KEY}`),
    );
    expect((await ask()).error).not.toContain(KEY.slice(0, 6));
  });
});

describe('a refused request', () => {
  it('is sent again no sooner than the server asks', async () => {
    const times: number[] = [];
    const { ask, waits } = await connect('vllm/m', (stream) =>
      times.push(Date.now()) === 1
        ? stream.refuse(429, 'Slow down', { 'retry-after': '2' })
        : stream.say('Yes').finish(),
    );
    expect((await ask()).response).toBe('Yes');
    expect(times[1] - times[0]).toBeGreaterThanOrEqual(1990);
    expect(waits).toEqual(['The server answered 429. Trying again in 2 s.']);
  });

  it('is sent again when the refusal comes inside a stream, but not once text has come', async () => {
    const { server, ask } = await connect('openrouter/m', (stream) => {
      if (server.requests.length > 1) stream.say('So');
      stream.send({ error: { code: 502, message: 'Provider down' } }).response.end();
    });
    expect(await ask()).toMatchObject({
      response: 'So',
      error: expect.stringContaining('Provider down'),
    });
    expect(server.requests).toHaveLength(2);
  });

  it('can be cancelled while it waits', async () => {
    const controller = new AbortController();
    const { ask, waits } = await connect('vllm/m', (stream) =>
      stream.refuse(503, 'Loading', { 'retry-after': '600' }),
    );
    const reply = ask({}, QUESTION, controller.signal);
    await expect.poll(() => waits).toHaveLength(1);
    controller.abort();
    expect((await reply).finishReason).toBe('cancelled');
  });

  it.each([
    ['seconds', { status: 429, headers: { 'retry-after': '30' } }, 0, [30_000, 30_000]],
    [
      'a date',
      { status: 503, headers: { 'retry-after': new Date(Date.now() + 600_000).toUTCString() } },
      0,
      [300_000, 600_000],
    ],
    ["Gemini's body", { status: 429, body: '{"retryDelay": "37s"}' }, 0, [37_000, 37_000]],
    ['doubling', { status: 500 }, 2, [4000, 5000]],
  ])('waits by %s', (_, refusal, retries, [least, most]) => {
    const wait = waitAfter({ detail: '', ...refusal }, retries)!;
    expect(wait).toBeGreaterThanOrEqual(least);
    expect(wait).toBeLessThanOrEqual(most);
  });

  it.each([
    ['a bad request', { status: 400 }, 0],
    ['an empty account', { status: 429, body: '{"code":"insufficient_quota"}' }, 0],
    ['a wait of a day', { status: 429, headers: { 'retry-after': '86400' } }, 0],
    ['a fourth server error', { status: 500 }, 3],
  ])('is given up after %s', (_, refusal, retries) => {
    expect(waitAfter({ detail: '', ...refusal }, retries)).toBeUndefined();
  });
});

describe('the way to a server', () => {
  it('goes through the proxy, unless the server is on this machine', async () => {
    const { server } = await connect('vllm/m', (stream) => stream.say('Yes').finish());
    const proxy = await startProxy(server.baseUrl);
    onTestFinished(proxy.close);
    const network = { proxy: proxy.url.replace('//', '//me:secret@'), noProxy: '' };

    const far = await connect('vllm/m', undefined, { baseUrl: BEHIND_PROXY, network });
    const near = await connect('vllm/m', undefined, { baseUrl: server.baseUrl, network });
    expect([(await far.ask()).response, (await near.ask()).response]).toEqual(['Yes', 'Yes']);
    expect(proxy.seen).toEqual([
      { url: `${BEHIND_PROXY}/chat/completions`, authorization: `Basic ${btoa('me:secret')}` },
    ]);
  });

  it('does not follow a redirect to another server, which would get the key', async () => {
    const { server: other } = await connect('vllm/m', (stream) => stream.finish());
    const { ask } = await connect('anthropic/m', (stream) =>
      stream.response.writeHead(307, { location: `${other.baseUrl}/messages` }).end(),
    );

    expect((await ask()).error).toContain('redirects to');
    expect(other.requests).toEqual([]);
  });
});

it.each([
  [
    'openai',
    {
      data: [
        { id: 'a', max_model_len: 8192 },
        { id: 'b', context_length: 4096 },
        { id: 'c', max_model_len: null },
      ],
    },
    { a: 8192, b: 4096, c: undefined },
  ],
  ['anthropic', { data: [{ id: 'a', max_input_tokens: 200_000 }] }, { a: 200_000 }],
  [
    'gemini',
    {
      models: [
        {
          name: 'models/a',
          inputTokenLimit: 1024,
          supportedGenerationMethods: ['generateContent'],
        },
        { name: 'models/e', supportedGenerationMethods: ['embedContent'] },
      ],
    },
    { a: 1024 },
  ],
] as const)(
  'the models of a %s server are listed with their windows',
  async (protocol, listing, expected) => {
    const server = await startModelServer(undefined, listing);
    onTestFinished(server.close);

    expect(Object.fromEntries(await listWindows(server.baseUrl, KEY, { protocol }))).toStrictEqual(
      expected,
    );
    expect(JSON.stringify(server.listings)).toContain(KEY);
  },
);
