/** Tells a user why the parser stopped where it did. */
import { EOF, type IToken, type TokenType } from '@traqula/chevrotain';
import { lex as lex11 } from '@traqula/rules-sparql-1-1';
import { lex as lex12 } from '@traqula/rules-sparql-1-2';
import { hexCode } from '../../common/wording.js';
import { locateIn, SourceError } from '../source.js';
import { closest } from '../spelling.js';
import { closerOf, closers, openBracket } from './brackets.js';
import { describeExpected, keywordsOf } from './expectation.js';
import { spanOfToken } from './tree.js';
import { unknown } from './vocabulary.js';

const { symbols, terminals } = lex11;

const STARTS_A_TRIPLE: readonly TokenType[] = [
  terminals.var1,
  terminals.var2,
  terminals.pNameLn,
  terminals.blankNodeLabel,
  lex12.iriRef,
  lex11.a,
];

function shown({ image, tokenType }: IToken): string {
  if (tokenType === EOF) return 'the end of the request';
  if (tokenType === unknown && /^[^!-~\p{L}]$/u.test(image)) {
    return `the character U+${hexCode(image)}`;
  }
  const [start] = /^.{0,40}/u.exec(image) ?? [''];
  return `'${start}${start === image ? '' : '…'}'`;
}

function advice(text: string, before: readonly IToken[], found: IToken, expected: ReadonlySet<TokenType>): string {
  const { image, tokenType } = found;
  if (tokenType === unknown && /^\p{L}/u.test(image)) {
    if (image === 'A' && expected.has(lex11.a)) return "The keyword 'a' is written in lower case.";
    const keyword = closest(image, [...expected].flatMap(keywordsOf));
    if (keyword) return `Did you mean ${keyword}?`;
    if (expected.has(terminals.var1))
      return 'A variable starts with ?, a prefixed name has a colon, and a string has quotes.';
  }
  if (/^@(prefix|base)$/.test(image))
    return `SPARQL writes ${image.slice(1).toUpperCase()}, with no @ and no final dot.`;
  if (image === '=' && before.at(-1)?.image === '=') return "Equality is written with one '='.";
  if (
    tokenType.name.startsWith('BuiltIn') &&
    expected.has(terminals.var1) &&
    expected.has(symbols.LParen) &&
    !expected.has(lex12.iriRef)
  ) {
    return `In SELECT, an expression needs brackets and a name: (${image}(…) AS ?name).`;
  }
  if (tokenType === lex11.select && expected.has(symbols.LCurly)) return 'A subquery needs braces of its own.';
  if (tokenType === lex11.union && expected.has(symbols.dot)) return 'Each side of UNION needs braces of its own.';
  if (tokenType === lex12.iriRef && expected.has(symbols.lessThan))
    return "It reads as an IRI. Put a space after the '<'.";
  if (/^[‘’“”]$/.test(image)) return 'Strings take straight quotes.';
  if (expected.has(symbols.dot) && STARTS_A_TRIPLE.includes(tokenType)) return "Is a '.' or ';' missing before it?";
  if (image === '/' && before.at(-1)?.tokenType === terminals.pNameLn && text[found.startOffset - 1] !== ' ')
    return "In a prefixed name, write '/' as '\\/'.";
  if (tokenType === EOF || closers.has(image)) {
    const open = openBracket(before);
    if (!open) return tokenType === EOF ? '' : 'There is no open bracket for it to close.';
    if (closerOf.get(open.image) === image) return '';
    const { line, column } = locateIn(text, spanOfToken(open));
    return `The '${open.image}' at line ${line}, column ${column} is never closed.`;
  }
  return '';
}

/** What fails to scan as an IRI starts with the operator `<`. */
function brokenIri(text: string, start: number): SourceError {
  const [inside] = /^<[^\0- "<>\\^`{|}]*/.exec(text.slice(start)) ?? ['<'];
  const end = start + inside.length;
  const reason = /^[^\n\r<]*>/.test(text.slice(end))
    ? `An IRI cannot hold ${text[end] === ' ' ? 'a space' : `'${text[end]}'`}. Percent-encode it, or close the IRI with '>' before it.`
    : "This IRI is never closed. End it with '>'.";
  return new SourceError(reason, text, { start, end });
}

export function unexpectedToken(
  text: string,
  tokens: readonly IToken[],
  found: IToken,
  expected: ReadonlySet<TokenType>,
): SourceError {
  if (found.tokenType === symbols.lessThan && expected.has(lex12.iriRef)) return brokenIri(text, found.startOffset);

  const atEnd = found.tokenType === EOF;
  const before = atEnd ? tokens : tokens.slice(0, tokens.indexOf(found));
  const end = before.length === 0 ? 0 : spanOfToken(before[before.length - 1]).end;
  const reason = `Expected ${describeExpected(expected)}, but found ${shown(found)}. ${advice(text, before, found, expected)}`;
  return new SourceError(reason.trimEnd(), text, atEnd ? { start: end, end } : spanOfToken(found));
}
