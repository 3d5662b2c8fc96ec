import { expect, it, onTestFinished } from 'vitest';
import { listWindows } from '../../src/models/server/listing';
import { KEY } from '../support/servers/connection';
import { startModelServer } from '../support/servers/model-server';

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
