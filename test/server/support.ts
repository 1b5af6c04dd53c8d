import { request, type IncomingHttpHeaders } from 'node:http';
import { onTestFinished } from 'vitest';
import { open, type OpenOptions } from '../../src/index.js';
import type { ServerOptions } from '../../src/server/options.js';
import { startServer } from '../../src/server/server.js';

export const EX = 'http://example.org/';

export interface Sent {
  readonly method?: string;
  readonly headers?: Record<string, string>;
  readonly body?: string | Buffer;
}

export interface Reply {
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
  readonly text: string;
  /** Whether HTTP says that the body is whole. */
  readonly complete: boolean;
}

/** Unlike `fetch`, it sends just the headers that it is given, `Host` among them. */
export function send(server: string, path: string, { method, headers, body }: Sent = {}): Promise<Reply> {
  return new Promise((resolve, reject) => {
    const sending = request(server, { path, method: method ?? (body ? 'POST' : 'GET'), headers }, (response) => {
      let text = '';
      response.setEncoding('utf8').on('data', (piece) => (text += piece));
      response.on('error', () => undefined);
      response.on('close', () =>
        resolve({ status: response.statusCode!, headers: response.headers, text, complete: response.complete }),
      );
    });
    sending.on('error', reject).end(body);
  });
}

export const queryPath = (query: string) => `/sparql?query=${encodeURIComponent(query)}`;

/** A server on some TriG, until the test ends. */
export async function served(data = '', options: Partial<ServerOptions> = {}, opening: OpenOptions = {}) {
  const db = await open({ prefixes: { '': EX }, ...opening });
  await db.update(`INSERT DATA { ${data} }`);
  const server = await startServer(db, { port: 0, ...options });
  onTestFinished(() => server.close().then(() => db.close()));
  const { url } = server;
  return {
    db,
    url,
    server,
    send: (path: string, sent?: Sent) => send(url, path, sent),
    query: (query: string, headers?: Record<string, string>) => send(url, queryPath(query), { headers }),
    api: (route: string, body: unknown) => api(url, route, body),
  };
}

export async function api(server: string, route: string, body: unknown) {
  const headers = { 'content-type': 'application/json', accept: 'application/json' };
  return JSON.parse((await send(server, `/api/${route}`, { headers, body: JSON.stringify(body) })).text);
}
