import { scan } from './grammar/scanner.js';
import type { Query, Update } from './request.js';
import { translateRequest } from './translate/request.js';
import { Translation, type ParseOptions } from './translate/translation.js';

export type { ParseOptions };

/** Throws `SYNTAX` for a text that is not in the language, and `LIMIT` for one that is past `limits.ts`. */
export function parse(text: string, options: ParseOptions = {}): Query | Update {
  return translateRequest(scan(text), new Translation(text, options));
}
