import { once } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import Negotiator from 'negotiator';
import { failureOf, HttpError, statusOf } from './errors.js';
import type { Exchange } from './exchange.js';

/** The start of an answer is held back for this many characters or milliseconds, so an early failure has a status. */
const HELD_CHARACTERS = 65_536;
const HELD_MILLISECONDS = 1000;
/** How long a client gets to take a failure's message before its connection is cut. */
const PARTING_MILLISECONDS = 2000;

const withCharset = (type: string): string => (type.startsWith('text/') ? `${type}; charset=utf-8` : type);

export function send(response: ServerResponse, status: number, type: string, body: string | Uint8Array): void {
  response.writeHead(status, { 'Content-Type': withCharset(type), 'Content-Length': Buffer.byteLength(body) });
  response.end(body);
}

export function sendJson({ response }: Exchange, value: unknown): void {
  send(response, 200, 'application/json', JSON.stringify(value));
}

/** Sends text as it is made, and no faster than the client reads. For `HEAD`, it stops once the status is known. */
export async function sendPieces(exchange: Exchange, type: string, pieces: AsyncIterable<string>): Promise<void> {
  const { request, response, signal } = exchange;
  const due = performance.now() + HELD_MILLISECONDS;
  let held = '';
  for await (const piece of pieces) {
    held += piece;
    if (!response.headersSent) {
      if (held.length < HELD_CHARACTERS && performance.now() < due) continue;
      response.writeHead(200, { 'Content-Type': withCharset(type) });
      if (request.method === 'HEAD') break;
    }
    const hasRoom = response.write(held);
    held = '';
    if (!hasRoom) await once(response, 'drain', { signal });
  }
  if (response.headersSent) response.end();
  else send(response, 200, type, held);
}

export function sendFailure(request: IncomingMessage, response: ServerResponse, error: unknown): void {
  const failure = failureOf(error);
  if (response.headersSent) return breakOff(response, failure.message);
  if (error instanceof HttpError) response.setHeaders(new Map(Object.entries(error.headers)));
  // The rest of the body is discarded, for a while: to close at once could cost the client the answer.
  if (!request.complete) setTimeout(() => request.complete || request.destroy(), PARTING_MILLISECONDS).unref();

  const types = new Negotiator(request).mediaTypes();
  if (types.some((type) => /[/+]json$/.test(type))) {
    return send(response, statusOf(error), 'application/json', `${JSON.stringify({ error: failure })}\n`);
  }
  const { code, message, line, column } = failure;
  const place = line === undefined ? '' : ` at line ${line}${column === undefined ? '' : `, column ${column}`}`;
  send(response, statusOf(error), 'text/plain', `${code}${place}: ${message}\n`);
}

/**
 * Ends an answer whose status is already sent, so that it cannot pass for whole. The connection closes without HTTP's
 * last chunk. For a client that overlooks that, the last line opens a quote, which is malformed in every format.
 */
function breakOff(response: ServerResponse, message: string): void {
  const cut = (): void => void response.destroy();
  setTimeout(cut, PARTING_MILLISECONDS).unref();
  response.write(`\n"INCOMPLETE ANSWER: ${message.replace(/["\r\n]/g, ' ')}\n`, cut);
}
