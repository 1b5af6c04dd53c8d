/** A forgiving scanner for SPARQL, its extensions and XPR. It colours and completes; the server's parser judges. */

export type TokenKind =
  | 'comment'
  | 'string'
  | 'iri'
  | 'variable'
  | 'name'
  | 'word'
  | 'number'
  | 'language'
  | 'extension'
  | 'punctuation';

export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  readonly from: number;
}

/** The first that matches wins. A string that is not closed runs to the end of its line, or if long of the text. */
const RULES: readonly (readonly [TokenKind, RegExp])[] = [
  ['comment', /#.*/y],
  ['string', /("""|''')(?:\\[^]|(?!\1)[^])*\1?|(["'])(?:\\.|(?!\2).)*\2?/y],
  ['iri', /<[^\s<>"{}|^`]*>/y],
  ['variable', /[?$][\p{L}\p{N}_]+/uy],
  ['extension', /\[\[|(?<=\)\s*)\]\]|->|(?:in|out)?::|\/\//y],
  ['name', /(?:[\p{L}_][\p{L}\p{N}_.-]*)?:(?:\.*(?:[\p{L}\p{N}_:%-]|\\.))*/uy],
  ['word', /\p{L}[\p{L}\p{N}_]*/uy],
  ['number', /(?:\d*\.)?\d+(?:e[+-]?\d+)?/iy],
  ['language', /@[a-z][a-z\d-]*/iy],
  ['punctuation', /\^\^|[^]/y],
];

export function tokenAt(text: string, from: number): Token {
  for (const [kind, pattern] of RULES) {
    pattern.lastIndex = from;
    const match = pattern.exec(text);
    if (match) return { kind, text: match[0], from };
  }
  throw new RangeError('There is no token past the end of the text.');
}

export function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  const visible = /\S/g;
  while (visible.test(text)) {
    const token = tokenAt(text, visible.lastIndex - 1);
    tokens.push(token);
    visible.lastIndex = token.from + token.text.length;
  }
  return tokens;
}

export function declaredPrefixes(tokens: readonly Token[]): Record<string, string> {
  const declared = tokens.flatMap(({ text }, i): [string, string][] => {
    if (text.toUpperCase() !== 'PREFIX' || tokens[i + 2]?.kind !== 'iri') return [];
    return [[tokens[i + 1].text.slice(0, -1), tokens[i + 2].text.slice(1, -1)]];
  });
  return Object.fromEntries(declared);
}
