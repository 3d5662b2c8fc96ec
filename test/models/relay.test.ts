import { once } from 'node:events';
import { expect, it, onTestFinished } from 'vitest';
import { createModel } from '../../src/models/providers';
import { collectReply } from '../../src/models/reply';
import { serveRelay } from '../../src/models/vscode';

const request = { messages: [], settings: { tokenizer: 'o200k_base' as const } };

async function relayed(respond: Parameters<typeof serveRelay>[0]) {
  const channel = serveRelay(respond);
  onTestFinished(() => channel.close());
  return createModel({ id: 'vscode/a/b', relay: channel.name });
}

it('carries a cancellation to the thread that has the model', async () => {
  let isCancelled = false;
  const model = await relayed(async function* (_id, _request, signal) {
    yield { type: 'response', text: 'So' };
    await once(signal, 'abort');
    isCancelled = true;
  });

  const controller = new AbortController();
  expect(
    await collectReply(model, request, controller.signal, () => controller.abort()),
  ).toMatchObject({ response: 'So', finishReason: 'cancelled' });
  await expect.poll(() => isCancelled).toBe(true);
});

it('carries a failure back, after the text before it', async () => {
  const model = await relayed(async function* (id) {
    yield { type: 'response', text: id };
    throw new Error('No quota.');
  });
  expect(await collectReply(model, request, new AbortController().signal)).toMatchObject({
    response: 'vscode/a/b',
    error: 'No quota.',
  });
});
