/** Traqula's token types and the extensions', by how they are spelt. */
import type { TokenType } from '@traqula/chevrotain';
import { createToken } from '@traqula/core';
import { lex as lex11 } from '@traqula/rules-sparql-1-1';
import { lex as lex12 } from '@traqula/rules-sparql-1-2';
import { extensions } from '../extensions/all.js';
import { arities, functionName } from './function-rules.js';

/** A word or a character that is not in the language. The parser reports it, since it knows what could stand there. */
export const unknown = createToken({ name: 'Unknown' });

const vocabulary: readonly TokenType[] = [
  ...lex12.sparql12LexerBuilder.tokenVocabulary,
  ...extensions.flatMap(({ tokens }) => tokens),
];

/** In upper case. Traqula makes one token of some pairs of words, which are here with one space between them. */
export const keywords = new Map<string, TokenType>([
  ['INSERT DATA', lex11.insertDataClause],
  ['DELETE DATA', lex11.deleteDataClause],
  ['DELETE WHERE', lex11.deleteWhereClause],
  ['NOT IN', lex11.notIn],
  ['NOT EXISTS', lex11.builtIn.notexists],
]);

/** By the code of their first character, longest first. */
export const symbols: { readonly text: string; readonly type: TokenType }[][] = [];

for (const type of vocabulary) {
  const { PATTERN: pattern } = type;
  if (pattern instanceof RegExp && /^\w+$/.test(pattern.source)) keywords.set(pattern.source.toUpperCase(), type);
  if (typeof pattern === 'string' && type !== lex11.a) {
    const alike = (symbols[pattern.charCodeAt(0)] ??= []);
    alike.push({ text: pattern, type });
    alike.sort((a, b) => b.text.length - a.text.length);
  }
}
for (const name of arities.keys()) keywords.set(name, functionName);
