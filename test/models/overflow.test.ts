import { expect, it } from 'vitest';
import { overflowIn } from '../../src/models/overflow';

it.each([
  [
    "This model's maximum context length is 1024 tokens. However, you requested 2121 tokens (2081 in the messages, 40 in the completion).",
    1024,
    2081,
  ],
  [
    "This model's maximum context length is 1024 tokens, however you requested 1504 tokens (1501 in your prompt; 3 for the completion).",
    1024,
    1501,
  ],
  [
    "This model's maximum context length is 1024 tokens. However, your prompt contains at least 1025 input tokens.",
    1024,
    undefined,
  ],
  [
    "This model's maximum context length is 32768 tokens. However, your request has 40211 input tokens.",
    32768,
    40211,
  ],
  [
    "This model's maximum context length is 128,000 tokens. However, your messages resulted in 130,412 tokens.",
    128000,
    130412,
  ],
  ["The input (9000 tokens) is longer than the model's context length (8192 tokens).", 8192, 9000],
  ['prompt is too long: 215000 tokens > 200000 maximum', 200000, 215000],
  [
    'The input token count (1200000) exceeds the maximum number of tokens allowed (1048576).',
    1048576,
    1200000,
  ],
  ['request (5000 tokens) exceeds the available context size (4096 tokens)', 4096, 5000],
  ['the request exceeds the available context size', undefined, undefined],
])('reads the window and the count in %j', (message, window, promptTokens) => {
  expect(overflowIn(message)).toEqual({ window, promptTokens });
});

it('takes no other refusal for one', () => {
  expect(overflowIn('Request too large for m on tokens per min: Limit 30000')).toBeUndefined();
});
