import type { IToken } from '@traqula/chevrotain';
import { MAX_NESTING } from '../limits.js';
import { SourceError } from '../source.js';
import { spanOfToken } from './tree.js';

export const closerOf: ReadonlyMap<string, string> = new Map([
  ['{', '}'],
  ['(', ')'],
  ['[', ']'],
  ['{|', '|}'],
  ['<<', '>>'],
  ['<<(', ')>>'],
]);

export const closers: ReadonlySet<string> = new Set(closerOf.values());

/** The innermost bracket that is still open after these tokens. */
export function openBracket(tokens: readonly IToken[]): IToken | undefined {
  const open: IToken[] = [];
  for (const token of tokens) {
    if (closerOf.has(token.image)) open.push(token);
    else if (closers.has(token.image)) open.pop();
  }
  return open.at(-1);
}

export function checkNesting(text: string, tokens: readonly IToken[]): void {
  if (tokens.length <= MAX_NESTING) return;
  let depth = 0;
  for (const token of tokens) {
    if (token.image.length > 3) continue;
    if (closers.has(token.image)) depth--;
    else if (closerOf.has(token.image) && ++depth > MAX_NESTING) {
      const reason = `Brackets nest more than ${MAX_NESTING} deep here, which is the limit. Write the request flatter.`;
      throw new SourceError(reason, text, spanOfToken(token), 'LIMIT');
    }
  }
}
