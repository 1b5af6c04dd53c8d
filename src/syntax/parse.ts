import { RequestCache } from './cache/request-cache.js';
import { storedView } from './extensions/views.js';
import { scan } from './grammar/scanner.js';
import type { ParseOptions, Vocabulary } from './options.js';
import type { Query, Update } from './request.js';
import { translateRequest } from './translate/request.js';
import { Translation } from './translate/translation.js';

export type { ParseOptions, Vocabulary };

const cache = new RequestCache();

/**
 * Throws `SYNTAX` for a text that is not in the language, and `LIMIT` for one that is past `limits.ts`. The result
 * shares its nodes with other results, so it must never be changed.
 */
export function parse(text: string, options: ParseOptions = {}): Query | Update {
  return cache.parse(text, options);
}

/** The text of a stored view, as a query whose one dataset clause holds its CONSTRUCTs and has yet to be named. */
export function parseView(text: string, options: ParseOptions = {}): Query {
  return translateRequest(scan(text), new Translation(text, options), storedView.name) as Query;
}
