import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';

export interface Received {
  path: string;
  authorization?: string;
  headers: IncomingHttpHeaders;
  body: { model: string; messages: { role: string; content: string }[]; [name: string]: unknown };
}

const LISTING = { data: [{ id: 'loopback-large' }, { id: 'loopback-small' }] };

/** One streamed reply, driven by the test. */
export class Stream {
  /** Settles when the client hangs up or the reply ends. */
  readonly closed: Promise<unknown>;

  constructor(readonly response: ServerResponse) {
    this.closed = once(response, 'close');
  }

  say(content: string) {
    return this.send({ choices: [{ index: 0, delta: { content } }] });
  }

  think(reasoning: string) {
    return this.send({ choices: [{ index: 0, delta: { reasoning_content: reasoning } }] });
  }

  finish(reason = 'stop', promptTokens = 120) {
    this.send({ choices: [{ index: 0, delta: {}, finish_reason: reason }] });
    this.send({ choices: [], usage: { prompt_tokens: promptTokens, completion_tokens: 7 } });
    this.response.end('data: [DONE]\n\n');
  }

  refuse(status: number, message: string, headers = {}) {
    this.response.writeHead(status, { 'content-type': 'application/json', ...headers });
    this.response.end(JSON.stringify({ error: { message } }));
  }

  send(chunk: object) {
    if (!this.response.headersSent) {
      this.response.writeHead(200, { 'content-type': 'text/event-stream' });
    }
    this.response.write(`data: ${JSON.stringify(chunk)}\n\n`);
    return this;
  }
}

/** A server on loopback that speaks the OpenAI chat protocol. Without a script, replies stay open. */
export async function startModelServer(
  script?: (stream: Stream, request: Received) => void,
  listing: object = LISTING,
) {
  const requests: Received[] = [];
  const streams: Stream[] = [];
  const listings: IncomingHttpHeaders[] = [];

  const server = createServer(async (request, response) => {
    if (request.method === 'GET') {
      listings.push(request.headers);
      response.end(JSON.stringify(listing));
      return;
    }

    const body = (await json(request)) as Received['body'];
    const received = {
      path: request.url!,
      authorization: request.headers.authorization,
      headers: request.headers,
      body,
    };
    const stream = new Stream(response);
    requests.push(received);
    streams.push(stream);
    script?.(stream, received);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    baseUrl: `http://127.0.0.1:${(server.address() as AddressInfo).port}/v1`,
    requests,
    streams,
    listings,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
