import { expect, it, onTestFinished } from 'vitest';
import { normaliseBaseUrl } from '../../src/models/server/endpoint';
import { listModels } from '../../src/models/server/listing';
import { startModelServer } from '../support/servers/model-server';

it.each([' http://LOCALHOST:8000/v1/ ', 'http://localhost:8000/v1/chat/completions'])(
  '%j has one spelling',
  (typed) => {
    expect(normaliseBaseUrl(typed)).toBe('http://localhost:8000/v1');
  },
);

it.each([
  'localhost:8000',
  'file:///v1',
  'http://me:secret@localhost/v1',
  'http://localhost/v1?key=secret',
])('%s is refused, and not repeated', (typed) => {
  expect(() => normaliseBaseUrl(typed)).toThrow(/^The base URL (?!.*secret)/);
});

it("lists a server's models", async () => {
  const server = await startModelServer();
  onTestFinished(server.close);
  expect(await listModels(server.baseUrl)).toEqual(['loopback-large', 'loopback-small']);
});
