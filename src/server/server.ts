import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Database } from '../database/database.js';
import { startTimer } from '../eval/driver.js';
import { messageOf, TercetError } from '../terms/errors.js';
import { dispatch } from './http/dispatch.js';
import { statusOf } from './http/errors.js';
import { checkedUrl, checkOrigin } from './http/guard.js';
import { sendFailure } from './http/send.js';
import { defaultOptions, type ServerOptions } from './options.js';
import { routes } from './routes.js';

export interface Server {
  /** With a closing slash. */
  readonly url: string;
  /** Stops the requests under way, and leaves the database open. */
  close(): Promise<void>;
}

/** Room for a long query in a URL. */
const MAX_HEADER_BYTES = 131_072;
/** How long a closing server waits for clients to take their last answers. */
const CLOSING_MILLISECONDS = 500;

const COMMON_HEADERS = new Map([
  ['Cache-Control', 'no-cache'],
  ['Content-Security-Policy', "default-src 'none'; frame-ancestors 'none'"],
  ['Cross-Origin-Resource-Policy', 'same-origin'],
  ['Referrer-Policy', 'same-origin'],
  ['Vary', 'Accept, Origin'],
  ['X-Content-Type-Options', 'nosniff'],
]);

export async function startServer(db: Database, given: Partial<ServerOptions> = {}): Promise<Server> {
  const options = { ...defaultOptions, ...given };
  const underWay = new Map<AbortController, Promise<void>>();

  // Node's own limit on receiving a request would overrule a longer `timeout`.
  const server = createServer({ maxHeaderSize: MAX_HEADER_BYTES, requestTimeout: 0 }, (request, response) => {
    const controller = new AbortController();
    const answered = answer(request, response, controller).finally(() => underWay.delete(controller));
    underWay.set(controller, answered);
  });
  server.headersTimeout = defaultOptions.timeout;

  async function answer(request: IncomingMessage, response: ServerResponse, stop: AbortController): Promise<void> {
    const { signal } = stop;
    const timer = startTimer(options.timeout, () =>
      stop.abort(new TercetError('TIMEOUT', `The request ran past the server's timeout of ${options.timeout} ms.`)),
    );
    const leave = (): void => stop.abort(new TercetError('ABORTED', 'The client left.'));
    request.socket.once('close', leave);
    try {
      response.setHeaders(COMMON_HEADERS);
      const url = checkedUrl(request, options);
      checkOrigin(request, response, url, options);
      await dispatch(routes, { request, response, url, db, options, signal });
    } catch (thrown) {
      const error: unknown = signal.aborted ? signal.reason : thrown;
      if (statusOf(error) === 500) options.onError?.(error);
      sendFailure(request, response, error);
    } finally {
      clearTimeout(timer);
      request.socket.off('close', leave);
    }
  }

  await once(server.listen(options.port, options.host), 'listening').catch((cause: NodeJS.ErrnoException) => {
    const reason = cause.code === 'EADDRINUSE' ? 'it is in use. Choose another with --port' : messageOf(cause);
    throw new TercetError('USAGE', `Cannot listen on port ${options.port} of ${options.host}: ${reason}.`, { cause });
  });
  const { address, family, port } = server.address() as AddressInfo;

  return {
    url: `http://${family === 'IPv6' ? `[${address}]` : address}:${port}/`,
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      const cut = setTimeout(() => server.closeAllConnections(), CLOSING_MILLISECONDS);
      for (const stop of underWay.keys()) stop.abort(new TercetError('ABORTED', 'The server is shutting down.'));
      await Promise.all(underWay.values());
      server.closeIdleConnections();
      await closed;
      clearTimeout(cut);
    },
  };
}
