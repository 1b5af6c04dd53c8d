import type { IncomingMessage, ServerResponse } from 'node:http';
import { Database } from '../../database/database.js';
import type { Settings } from '../../database/environment.js';
import type { QueryOptions } from '../../database/options.js';
import type { Query, Update } from '../../syntax/request.js';
import type { ServerOptions } from '../options.js';
import { HttpError } from './errors.js';

/** A request, and all that a route needs to answer it. */
export interface Exchange {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  /** As the client knows it. */
  readonly url: URL;
  readonly db: Database;
  readonly options: ServerOptions;
  /** Fires when the client leaves, the time is up or the server stops. */
  readonly signal: AbortSignal;
}

export type Method = 'GET' | 'POST' | 'PUT' | 'DELETE';

export interface Route {
  readonly path: string | RegExp;
  /** `GET` also answers `HEAD`. */
  readonly methods: Partial<Record<Method, (exchange: Exchange) => Promise<void> | void>>;
}

/** What every query or update that a route runs must be given. */
export function queryOptions({ url, options, signal, db }: Exchange): QueryOptions {
  return { signal, timeout: options.timeout, baseIRI: settingsOf(db).baseIRI ?? `${url.origin}/sparql` };
}

/** The database's defaults for queries, with all its prefixes. */
export function settingsOf(db: Database): Settings {
  return Database.environmentOf(db).settings();
}

/** Parses a text as the database will. */
export function parseText(exchange: Exchange, text: string): Query | Update {
  return Database.environmentOf(exchange.db).parse(text, queryOptions(exchange));
}

export function requireWritable({ options }: Exchange): void {
  if (!options.writable)
    throw new HttpError(403, 'The server is read-only. Start it with --writable to allow changes.');
}
