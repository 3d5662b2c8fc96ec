import { once } from 'node:events';
import { createServer, request as forward } from 'node:http';
import type { AddressInfo } from 'node:net';

/** A name that resolves nowhere, so that only the proxy can reach it. */
export const BEHIND_PROXY = 'http://model.invalid/v1';

/** A forward proxy on loopback that passes every request to one server on loopback. */
export async function startProxy(baseUrl: string) {
  const seen: { url?: string; authorization?: string }[] = [];
  const proxy = createServer({ requestTimeout: 0 }, (request, response) => {
    const { url, method, headers } = request;
    seen.push({ url, authorization: headers['proxy-authorization'] });

    const onward = forward(
      new URL(new URL(url!).pathname, baseUrl),
      { method, headers, agent: false },
      (reply) => reply.pipe(response.writeHead(reply.statusCode!, reply.headers)),
    );
    request.pipe(onward.on('error', () => response.destroy()));
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');

  return {
    url: `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`,
    seen,
    close() {
      proxy.closeAllConnections();
      proxy.close();
    },
  };
}
