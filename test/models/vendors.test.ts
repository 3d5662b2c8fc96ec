import { describe, expect, it } from 'vitest';
import type { Message } from '../../src/core/item';
import { connect, KEY } from '../support/servers/connection';
import { replyAsAnthropic, replyAsGemini } from '../support/servers/vendors';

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
      warnings: [expect.stringContaining('summary')],
    });
    expect(server.requests[0]).toMatchObject({
      path: '/v1/messages',
      headers: { 'x-api-key': KEY, 'anthropic-version': '2023-06-01' },
      body: {
        model: 'claude-x',
        max_tokens: 2000,
        thinking,
        system: 'Be brief.',
        messages: [
          { role: 'user' },
          { role: 'assistant', content: 'query({"a": 1})' },
          { role: 'user', content: 'Tool result:\n["Abra"]\n\nWhich?' },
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

describe('a request to Claude', () => {
  async function sent(name: string, settings: object) {
    const { server, ask } = await connect(`anthropic/${name}`, (stream) =>
      replyAsAnthropic(stream, '', 'Yes', 'end_turn'),
    );
    const reply = await ask(settings);
    return { reply, body: server.requests[0].body };
  }
  const adaptive = { thinking: { type: 'adaptive' } };
  const summarized = { type: 'adaptive', display: 'summarized' };

  it.each([
    ['claude-sonnet-4-6', {}, undefined],
    ['claude-sonnet-4-6', adaptive, adaptive.thinking],
    ['claude-opus-4-7', {}, undefined],
    ['claude-opus-4-7', adaptive, summarized],
    ['claude-opus-5', {}, summarized],
    ['claude-opus-5', { thinking: { type: 'disabled' } }, { type: 'disabled' }],
  ])(
    '%s with %j asks to see its thinking, but never switches it on',
    async (name, body, thinking) => {
      expect((await sent(name, { body })).body.thinking).toEqual(thinking);
    },
  );

  it.each([
    ['claude-opus-4-7', {}],
    ['claude-sonnet-4-6', adaptive],
  ])('%s with %j goes without a temperature, and says so', async (name, fields) => {
    const { reply, body } = await sent(name, { temperature: 0.7, body: fields });
    expect(body).not.toHaveProperty('temperature');
    expect(reply.warnings).toEqual([expect.stringContaining('no temperature')]);
  });

  it("has the model's own output limit, which is recorded", async () => {
    const { reply, body } = await sent('claude-haiku-4-5', { temperature: 0.7 });
    expect([body.max_tokens, reply.outputLimit, body.temperature]).toEqual([64_000, 64_000, 0.7]);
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
