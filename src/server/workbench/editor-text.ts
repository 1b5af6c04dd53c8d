/** The editor holds SPARQL or an XPR path, and its start tells which. */
import { isString } from '../../common/guards.js';
import type { Query, Update } from '../../syntax/request.js';
import type { Path } from '../../xpr/path.js';
import { HttpError } from '../http/errors.js';
import { parseText, queryOptions, settingsOf, type Exchange } from '../http/exchange.js';
import type { Prefixes } from './messages.js';

const PROLOGUE_ITEM = /\s+|#.*|PREFIX\s+([^\s:]*):\s*<([^\s<>]*)>/giy;
/** SPARQL goes on with a keyword, and a path with a test: `*`, a prefixed name or an axis. */
const PATH_START = /^\s*([*^.]|[\p{L}\d_.-]*:)/u;

export interface PathText {
  /** With spaces in the place of the comments and PREFIX lines before it, so that errors keep their places. */
  readonly expression: string;
  readonly prefixes: Prefixes;
}

export function textOf({ text }: Record<string, unknown>): string {
  if (!isString(text)) throw new HttpError(400, '"text" must be a string.');
  return text;
}

/** Undefined if the text is SPARQL. */
export function pathIn(text: string, { db }: Exchange): PathText | undefined {
  const prefixes = { ...settingsOf(db).prefixes };
  const expression = text.replace(PROLOGUE_ITEM, (item, prefix?: string, iri?: string) => {
    if (prefix !== undefined) prefixes[prefix] = iri!;
    return item.replace(/./g, ' ');
  });
  return PATH_START.test(expression) ? { expression, prefixes } : undefined;
}

/** To the grammar, a text with nothing in it is an update that does nothing. */
export function parseRequestText(exchange: Exchange, text: string): Query | Update {
  const parsed = parseText(exchange, text);
  if (parsed.form === 'update' && parsed.operations.length === 0) throw new HttpError(400, 'The text holds no query.');
  return parsed;
}

export function streamPaths({ expression, prefixes }: PathText, exchange: Exchange): AsyncIterable<Path> {
  const { signal, timeout } = queryOptions(exchange);
  return exchange.db.streamPaths(expression, { prefixes, signal, timeout });
}
