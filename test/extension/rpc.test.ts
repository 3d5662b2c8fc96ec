import { MessageChannel } from 'node:worker_threads';
import { expect, it, onTestFinished } from 'vitest';
import { connect } from '../../src/extension/rpc';

function peerOf(handlers: object) {
  const { port1, port2 } = new MessageChannel();
  onTestFinished(() => port1.close());
  connect(port1, handlers);
  return { peer: connect(port2, {}), port: port2 };
}

it('passes on a result, and the message of a failure', async () => {
  const { peer } = peerOf({
    twice: (count: number) => 2 * count,
    fail: () => Promise.reject(new Error('No.')),
  });
  expect(await peer.call('twice', 4)).toBe(8);
  await expect(peer.call('fail', null)).rejects.toThrow(/^No\.$/);
});

it('cancels a call that is under way, which still gives its answer', async () => {
  const controller = new AbortController();
  const { peer } = peerOf({
    wait: (_, signal: AbortSignal) =>
      new Promise((resolve) => {
        signal.addEventListener('abort', () => resolve('saved'));
        controller.abort();
      }),
  });
  expect(await peer.call('wait', null, controller.signal)).toBe('saved');
});

it('forgets a call once it is answered', async () => {
  const signals: AbortSignal[] = [];
  const { peer, port } = peerOf({ note: (_, signal: AbortSignal) => signals.push(signal) });
  const sent = [];
  const post = port.postMessage.bind(port);
  port.postMessage = (message) => (sent.push(message.message), post(message));
  await peer.call('note', null);

  // A late cancellation finds nothing to abort.
  post({ type: 'rpc', message: { t: 'q', m: '$cancel', a: sent[0].a } });
  await peer.call('note', null);
  expect(signals.map(({ aborted }) => aborted)).toEqual([false, false]);
});

it('fails the calls under way when it is closed', async () => {
  const { peer } = peerOf({ crash: () => new Promise(() => peer.close(new Error('It crashed.'))) });
  await expect(peer.call('crash', null)).rejects.toThrow('It crashed.');
});
