/**
 * Takes Chevrotain's place in the build. The scanner and the runner do its work and need only its token types, but no
 * bundler can separate those from the rest, which would be a seventh of what a page fetches.
 */
import type { ITokenConfig, TokenType } from '@traqula/chevrotain';

let typeCount = 0;

export function createToken({ name, pattern, label }: ITokenConfig): TokenType {
  return { name, PATTERN: pattern, LABEL: label, tokenTypeIdx: ++typeCount };
}

export const EOF = createToken({ name: 'EOF' });

/** Traqula names these two classes, but uses them only to build parsers of its own. */
class Absent {
  constructor() {
    throw new Error("Chevrotain's lexer and parser are not in the build: see chevrotain-tokens.ts.");
  }
}

export { Absent as EmbeddedActionsParser, Absent as Lexer };
