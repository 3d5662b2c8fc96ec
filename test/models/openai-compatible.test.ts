import { describe, expect, it } from 'vitest';
import { connect, KEY } from '../support/connection';
import type { Stream } from '../support/model-server';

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
