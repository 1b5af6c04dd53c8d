import type { IToken, TokenType } from '@traqula/chevrotain';
import { createToken } from '@traqula/core';
import { SourceError } from '../../syntax/source.js';

const LETTER = String.raw`\p{L}\p{M}\p{N}_\u00B7`;
const WORD = String.raw`\p{L}[${LETTER}-]*`;
const PREFIX = String.raw`(?:\p{L}(?:[${LETTER}.-]*[${LETTER}-])?)?:`;
const LOCAL = String.raw`[${LETTER}%](?:[${LETTER}%.:-]*[${LETTER}%-])?`;

/** In the order that they are tried. */
const patterns = new Map<TokenType, RegExp>();

/** `label` is what an error message calls it. */
function token(label: string, pattern?: string): TokenType {
  const type = createToken({ name: label, label });
  if (pattern) patterns.set(type, new RegExp(pattern, 'uy'));
  return type;
}

const symbol = (text: string): TokenType => token(`'${text}'`, text.replace(/[^;,]/g, '\\$&'));

export const axis = token('an axis', '(?:in|out)::');
export const namespace = token('a namespace', String.raw`${PREFIX}\*`);
export const name = token('a prefixed name', PREFIX + LOCAL);
export const and = token("'and'", `and(?![${LETTER}-])`);
export const or = token("'or'", `or(?![${LETTER}-])`);
export const text = token('text()', String.raw`text\s*\(\s*\)`);
export const property = token('rp(.)', String.raw`rp\s*\(\s*\.\s*\)`);
export const functionName = token('a function', String.raw`${WORD}(?=\s*\()`);
export const string = token('a string', `"[^"]*"|'[^']*'`);
export const number = token('a number', String.raw`-?\d+(?:\.\d+)?`);
export const language = token('a language', String.raw`@[A-Za-z]+(?:-[A-Za-z\d]+)*`);
export const operator = token('a comparison', '[!<>]=|[=<>]');
export const gap = symbol('//');
export const slash = symbol('/');
export const datatype = symbol('^^');
export const below = symbol('^');
export const star = symbol('*');
export const dot = symbol('.');
export const comma = symbol(',');
export const semicolon = symbol(';');
export const open = symbol('[');
export const close = symbol(']');
export const openCall = symbol('(');
export const closeCall = symbol(')');
/** The `[` of a gap's conditions. Only a later `;` tells it from that of a step which leaves out its `*`. */
export const openGap = token("'['");
/** The parser reports it, since it knows what could stand there. */
export const unknown = token('unknown', String.raw`${WORD}:?|[^]`);

const SPACE = /\s*/y;

function endOf(pattern: RegExp, source: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(source) ? pattern.lastIndex : start;
}

function tokenAt(source: string, startOffset: number): IToken {
  for (const [tokenType, pattern] of patterns) {
    const end = endOf(pattern, source, startOffset);
    if (end > startOffset) return { image: source.slice(startOffset, end), startOffset, tokenType, tokenTypeIdx: 0 };
  }
  throw new Error('Any character is at least an unknown token.');
}

/** Stops after an `unknown` token, since the parser can get no further. */
export function scan(source: string): IToken[] {
  const tokens: IToken[] = [];
  const opened: number[] = [];
  for (let at = endOf(SPACE, source, 0); at < source.length; at = endOf(SPACE, source, at)) {
    const next = tokenAt(source, at);
    if (next.image === '"' || next.image === "'") {
      const span = { start: at, end: source.length };
      throw new SourceError(`This string is never closed. End it with ${next.image}.`, source, span);
    }
    if (next.tokenType === open) opened.push(tokens.length);
    if (next.tokenType === close) opened.pop();
    const innermost = opened.at(-1);
    if (next.tokenType === semicolon && innermost && tokens[innermost - 1].tokenType === gap) {
      tokens[innermost].tokenType = openGap;
    }
    tokens.push(next);
    if (next.tokenType === unknown) break;
    at += next.image.length;
  }
  return tokens;
}
