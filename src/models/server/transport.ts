import { Agent, EnvHttpProxyAgent, fetch, type Dispatcher } from 'undici';

/** An editor's proxy settings. What they leave open comes from `HTTPS_PROXY` and its kin. */
export interface Network {
  proxy?: string;
  noProxy?: string;
  proxyAuthorization?: string;
  isStrictSsl?: boolean;
}

export type Fetch = typeof globalThis.fetch;

/** One model on one server. */
export interface Connection {
  name: string;
  endpoint: string;
  apiKey?: string;
  fetch: Fetch;
}

const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/;

/**
 * A `fetch` that reaches one server, and waits for it as long as it takes. Node's own gives up after
 * 300 s of silence, and VS Code replaces any dispatcher that is passed to it.
 */
export function fetchFor(endpoint: string, network: Network = {}): Fetch {
  const { origin, hostname } = new URL(endpoint);
  const agent = LOOPBACK.test(hostname) ? new Agent() : proxyAgentOf(network);

  const dispatcher = agent.compose((dispatch) => (request, handler) => {
    // `fetch` follows a redirect with the prompt, and with any key that is not in `Authorization`.
    const target = new URL(request.origin ?? origin).origin;
    if (target !== origin)
      throw new Error(`it redirects to ${target}. If you trust that, use it as the base URL.`);
    return dispatch({ ...request, headersTimeout: 0, bodyTimeout: 0 }, handler);
  });

  // Node's declarations of `fetch` are a copy of an older undici's.
  const send = fetch as unknown as (url: unknown, init: object) => Promise<Response>;
  return (url, init) => send(url, { ...init, dispatcher });
}

function proxyAgentOf({ proxy, noProxy, proxyAuthorization, isStrictSsl }: Network): Dispatcher {
  const tls = isStrictSsl === false ? { rejectUnauthorized: false } : undefined;
  try {
    return new EnvHttpProxyAgent({
      httpProxy: proxy,
      httpsProxy: proxy,
      noProxy,
      token: proxyAuthorization,
      // Proxies commonly refuse to tunnel to any port but 443. HTTPS is tunnelled all the same.
      proxyTunnel: false,
      proxyTls: tls,
      requestTls: tls,
    });
  } catch {
    // The cause would quote the address, which can hold a password.
    throw new Error(
      'The proxy is not a URL such as http://host:3128. See http.proxy or HTTPS_PROXY.',
    );
  }
}
