import { createServer, type IncomingHttpHeaders, type RequestListener, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

/** The origin of a loopback server that lasts as long as the running test. */
export async function serve(listener: RequestListener) {
  const server = createServer(listener);
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

export interface Received {
  readonly method: string;
  readonly path: string;
  readonly headers: IncomingHttpHeaders;
  readonly body: string;
  /** From a form-encoded body, or else from the query string. */
  readonly parameters: URLSearchParams;
  /** Settles when the reply is complete, or the client has gone. */
  readonly closed: Promise<unknown>;
}

/** A loopback server that keeps the requests that it got. If `answer` throws, the status is 400. */
export async function serveRecorded(answer: (request: Received, response: ServerResponse) => unknown) {
  const requests: Received[] = [];
  const origin = await serve(async (incoming, response) => {
    const { method = 'GET', headers } = incoming;
    const closed = new Promise((resolve) => response.once('close', resolve));
    try {
      const body = await text(incoming);
      const url = new URL(incoming.url ?? '/', origin);
      const isForm = headers['content-type']?.startsWith('application/x-www-form-urlencoded');
      const parameters = isForm ? new URLSearchParams(body) : url.searchParams;
      const request = { method, path: url.pathname, headers, body, parameters, closed };
      requests.push(request);
      await answer(request, response);
    } catch (error) {
      if (response.headersSent) response.destroy();
      else response.writeHead(400).end(String(error));
    }
  });
  return { origin, requests };
}
