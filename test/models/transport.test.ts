import { describe, expect, it, onTestFinished } from 'vitest';
import { connect } from '../support/servers/connection';
import { BEHIND_PROXY, startProxy } from '../support/servers/proxy';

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
