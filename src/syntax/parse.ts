import { RequestCache } from './cache/request-cache.js';
import type { Query, Update } from './request.js';
import type { ParseOptions } from './translate/translation.js';

export type { ParseOptions };

const cache = new RequestCache();

/**
 * Throws `SYNTAX` for a text that is not in the language, and `LIMIT` for one that is past `limits.ts`. The result
 * shares its nodes with other results, so it must never be changed.
 */
export function parse(text: string, options: ParseOptions = {}): Query | Update {
  return cache.parse(text, options);
}
