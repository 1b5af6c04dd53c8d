import { on } from 'node:events';
import { isObject } from '../../common/guards.js';
import { MAX_QUERY_BYTES, MEBIBYTE } from '../options.js';
import { HttpError } from './errors.js';
import type { Exchange } from './exchange.js';

/** The body's media type without its parameters, or an empty string. */
export function mediaTypeOf({ request }: Exchange): string {
  return (request.headers['content-type'] ?? '').split(';')[0].trim().toLowerCase();
}

export function charsetOf({ request }: Exchange): string | undefined {
  return /;\s*charset="?([^";\s]+)/i.exec(request.headers['content-type'] ?? '')?.[1];
}

export async function readBytes({ request, signal }: Exchange, limit: number): Promise<Buffer<ArrayBuffer>> {
  const check = (size: number): void => {
    if (size > limit) throw new HttpError(413, `The request is larger than the limit of ${limit / MEBIBYTE} MiB.`);
  };
  check(Number(request.headers['content-length'] ?? 0));
  const pieces: Buffer[] = [];
  let size = 0;
  // Leaving a loop over the request itself would close the connection before the client has been told why.
  for await (const [piece] of on(request, 'data', { signal, close: ['end'] }) as AsyncIterable<[Buffer]>) {
    check((size += piece.length));
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

export async function readText(exchange: Exchange, limit: number): Promise<string> {
  const charset = charsetOf(exchange) ?? 'utf-8';
  if (!/^(utf-?8|us-ascii)$/i.test(charset)) throw new HttpError(415, `The request must be UTF-8, not ${charset}.`);
  const bytes = await readBytes(exchange, limit);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw new HttpError(400, 'The request is not valid UTF-8.');
  }
}

export async function readJson(exchange: Exchange): Promise<Record<string, unknown>> {
  if (mediaTypeOf(exchange) !== 'application/json') throw new HttpError(415, 'Send application/json.');
  const body = parseJson(await readText(exchange, MAX_QUERY_BYTES));
  if (!isObject(body)) throw new HttpError(400, 'The body must be a JSON object.');
  return body;
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new HttpError(400, 'The request is not valid JSON.');
  }
}

/** Unlike `URLSearchParams` alone, it refuses bytes that are not UTF-8 where that would replace them. */
export function parseForm(text: string): URLSearchParams {
  try {
    for (const [escapes] of text.matchAll(/(?:%[89a-f][\da-f])+/gi)) decodeURIComponent(escapes);
  } catch {
    throw new HttpError(400, 'A parameter is not percent-encoded UTF-8.');
  }
  return new URLSearchParams(text);
}

/** A parameter that may be given once at most. */
export function single(parameters: URLSearchParams, name: string): string | undefined {
  const values = parameters.getAll(name);
  if (values.length > 1) throw new HttpError(400, `The parameter "${name}" is given more than once.`);
  return values[0];
}
