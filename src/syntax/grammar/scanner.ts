/**
 * Text to Traqula's tokens. It stands in for Traqula's lexer, which is slow to build and to run, finds keywords inside
 * other words, lacks `.5`, and can't say what is wrong with a string. The shape cache runs it on every request.
 */
import type { IToken, TokenType } from '@traqula/chevrotain';
import { lex as lex11 } from '@traqula/rules-sparql-1-1';
import { lex as lex12 } from '@traqula/rules-sparql-1-2';
import { skolemOpen } from '../extensions/skolem.js';
import { FEW_TOKENS, maxTokens } from '../limits.js';
import { SourceError } from '../source.js';
import { unescaped } from './lexemes.js';
import { keywords, symbols, unknown } from './vocabulary.js';

const { terminals } = lex11;

/** Characters beyond U+FFFF match as their two halves. */
const BASE = String.raw`\uDC00-\uDFFFA-Za-z\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C-\u200D\u2070-\u218F\u2C00-\u2FEF\u3001-\uDB7F\uF900-\uFDCF\uFDF0-\uFFFD`;
const INNER = String.raw`\u0300-\u036F\u00B7\u203F\u2040${BASE}_\d`;
const PLX = String.raw`%[\dA-Fa-f]{2}|\\[_~.!$&'()*+,;=/?#@%-]`;
const NAME_REST = String.raw`(?:[${INNER}.-]*[${INNER}-])?`;
const LOCAL = String.raw`(?:[${BASE}_:\d]|${PLX})[${INNER}:-]*(?:\.*(?:[${INNER}:-]+|${PLX}))*`;
const IRI_CHARACTERS = String.raw`[^\0- "<>\\^\x60{|}]*`;

const PREFIXED_NAME = new RegExp(`(?:[${BASE}]${NAME_REST})?:(?:${LOCAL})?`, 'y');
const VARIABLE = new RegExp(String.raw`[?$][${BASE}_\d][${INNER}]*`, 'y');
const BLANK_NODE = new RegExp(String.raw`_:[${BASE}_\d]${NAME_REST}`, 'y');
const WORD = new RegExp(`[${BASE}][${INNER}]*`, 'y');
const LETTERS = /[A-Za-z]+/y;
const IRI = new RegExp(String.raw`<${IRI_CHARACTERS}(?:\\[uU]${IRI_CHARACTERS})*>`, 'y');
const PLAIN_IRI = new RegExp(`^${IRI_CHARACTERS}$`);
const NUMBER = /[+-]?(?:(?:\d+\.?\d*|\.\d+)[eE][+-]?\d+|\d*\.\d+|\d+)/y;
const LANGUAGE = /@[A-Za-z]+(?:-[A-Za-z\d]+)*(?:--[A-Za-z]+)?/y;
const ESCAPE = /\\(?:[tbnrf"'\\]|u[\dA-Fa-f]{4}|U[\dA-Fa-f]{8})/y;
const COMMENT = /#[^\n\r]*/y;
/** Of three brackets, the first opens a blank node. */
const SKOLEM_OPEN = /\[(?=\[(?!\[))/y;
const LONE_SURROGATE = /\p{Cs}/u;

/** By sign. */
export const NUMBER_TYPES = {
  '': [terminals.integer, terminals.decimal, terminals.double],
  '+': [terminals.integerPositive, terminals.decimalPositive, terminals.doublePositive],
  '-': [terminals.integerNegative, terminals.decimalNegative, terminals.doubleNegative],
};

/** Stops after an `unknown` token, since the parser can get no further. */
export function scan(text: string, onToken?: () => void): IToken[] {
  return new Scanner(text).all(onToken);
}

/** The name, string or number that starts at a place, if there is one. */
export function tokenAt(text: string, at: number): IToken | undefined {
  return new Scanner(text).one(at);
}

/** Each method that is named for a token takes one, if there is one at `this.at`, and tells whether there was. */
class Scanner {
  private readonly tokens: IToken[] = [];
  private at = 0;
  private mostTokens: number | undefined;

  constructor(private readonly text: string) {}

  all(onToken: (() => void) | undefined): IToken[] {
    const { text } = this;
    const broken = text.search(LONE_SURROGATE);
    if (broken >= 0) this.fail('This is half of a surrogate pair, and not a character.', broken);
    this.at = this.afterSpace(text.startsWith('\uFEFF') ? 1 : 0);
    while (this.at < text.length) {
      if (!this.token() && !this.symbol()) this.take(unknown, this.at + 1);
      if (this.tokens[this.tokens.length - 1].tokenType === unknown) break;
      if (this.tokens.length > FEW_TOKENS) this.checkLength();
      onToken?.();
      this.at = this.afterSpace(this.at);
    }
    return this.tokens;
  }

  one(at: number): IToken | undefined {
    this.at = at;
    const isThere = at < this.text.length && this.token();
    return isThere && !LONE_SURROGATE.test(this.tokens[0].image) ? this.tokens[0] : undefined;
  }

  private checkLength(): void {
    if (this.tokens.length <= (this.mostTokens ??= maxTokens())) return;
    const reason = `The request has more than ${this.mostTokens} tokens, which is the limit for a heap of this size.`;
    const span = { start: this.at - 1, end: this.at };
    throw new SourceError(`${reason} Split it, or give its data to load().`, this.text, span, 'LIMIT');
  }

  private token(): boolean {
    const first = this.text[this.at];
    // oxfmt-ignore
    switch (first) {
      case '?': return this.take(terminals.var1, this.endOf(VARIABLE));
      case '$': return this.take(terminals.var2, this.endOf(VARIABLE));
      case '<': return this.iri();
      case '"': case "'": return this.string(first);
      case '_': return this.take(terminals.blankNodeLabel, this.endOf(BLANK_NODE));
      case '@': return this.take(lex12.LANG_DIR, this.endOf(LANGUAGE));
      case '(': return this.emptyBrackets(terminals.nil, ')');
      case '[': return this.emptyBrackets(terminals.anon, ']') || this.take(skolemOpen, this.endOf(SKOLEM_OPEN));
      case '+': case '-': return this.number(first);
      case '{': case '}': case ')': case ';': case ',': return false;
      case '.': case '0': case '1': case '2': case '3': case '4': case '5': case '6': case '7': case '8': case '9':
        return this.number('');
      default: return this.name();
    }
  }

  private symbol(): boolean {
    for (const { text, type } of symbols[this.text.charCodeAt(this.at)] ?? []) {
      if (this.text.startsWith(text, this.at)) return this.take(type, this.at + text.length);
    }
    return false;
  }

  private emptyBrackets(type: TokenType, close: string): boolean {
    const next = this.afterSpace(this.at + 1);
    return this.text[next] === close && this.take(type, next + 1);
  }

  private number(sign: keyof typeof NUMBER_TYPES): boolean {
    const end = this.endOf(NUMBER);
    if (end < 0) return false;
    const image = this.text.slice(this.at, end);
    const [integer, decimal, double] = NUMBER_TYPES[sign];
    return this.take(/e/i.test(image) ? double : image.includes('.') ? decimal : integer, end);
  }

  private name(): boolean {
    const end = this.endOf(PREFIXED_NAME);
    if (end < 0) return this.keyword();
    const prefixOnly = this.text[end - 1] === ':' && this.text.indexOf(':', this.at) === end - 1;
    return this.take(prefixOnly ? terminals.pNameNs : terminals.pNameLn, end);
  }

  private keyword(): boolean {
    const { text, at } = this;
    const end = this.endOf(WORD);
    if (end < 0) return false;
    const word = text.slice(at, end);
    if (word === 'a') return this.take(lex11.a, end);

    const upper = word.toUpperCase();
    if (upper === 'NOT' || upper === 'INSERT' || upper === 'DELETE') {
      const second = this.afterSpace(end);
      const secondEnd = this.endOf(WORD, second);
      const pair = secondEnd > 0 && keywords.get(`${upper} ${text.slice(second, secondEnd).toUpperCase()}`);
      if (pair) return this.take(pair, secondEnd);
    }
    const type = keywords.get(upper);
    if (type) return this.take(type, end);

    // The grammar needs no space in `LIMIT10`.
    const lettersEnd = this.endOf(LETTERS);
    const head = /^[A-Z]+\d+$/.test(upper) && keywords.get(upper.slice(0, lettersEnd - at));
    return head ? this.take(head, lettersEnd) : this.take(unknown, end);
  }

  private iri(): boolean {
    const start = this.at;
    if (!this.take(lex12.iriRef, this.endOf(IRI))) return false;
    const { image } = this.tokens[this.tokens.length - 1];
    if (!image.includes('\\')) return true;
    for (const escape of image.matchAll(/\\/g)) this.afterEscape(start + escape.index);
    if (!PLAIN_IRI.test(unescaped(image.slice(1, -1)))) {
      this.fail('This IRI has an escape for a character that no IRI may hold. Percent-encode it.', start, this.at);
    }
    return true;
  }

  private string(quote: '"' | "'"): boolean {
    const { text } = this;
    const long = text[this.at + 1] === quote && text[this.at + 2] === quote;
    const close = long ? quote.repeat(3) : quote;
    let at = this.at + close.length;
    while (text[at] !== quote || !text.startsWith(close, at)) {
      const character = text[at];
      if (at >= text.length || (!long && (character === '\n' || character === '\r'))) {
        const hint = at < text.length ? `, or use ${quote.repeat(3)} for a string of several lines` : '';
        this.fail(`This string is never closed. End it with ${close}${hint}.`, this.at, at);
      }
      at = character === '\\' ? this.afterEscape(at) : at + 1;
    }
    // The grammar treats the two kinds of quotes alike.
    return this.take(long ? lex12.stringLiteralLong2 : lex12.stringLiteral2, at + close.length);
  }

  private afterEscape(start: number): number {
    const end = this.endOf(ESCAPE, start);
    if (end < 0) {
      const escape = this.text.slice(start, start + 2);
      const advice = /u/i.test(escape) ? '\\u takes four hex digits, and \\U eight' : 'Write a backslash as \\\\';
      this.fail(`${escape} is not a valid escape. ${advice}.`, start, start + escape.length);
    }
    const code = parseInt(this.text.slice(start + 2, end), 16);
    if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) {
      const advice = 'Write a character beyond U+FFFF as one escape, such as \\U0001F600';
      this.fail(`${this.text.slice(start, end)} is not a character. ${advice}.`, start, end);
    }
    return end;
  }

  private afterSpace(start: number): number {
    const { text } = this;
    let at = start;
    while (at < text.length) {
      const character = text[at];
      if (character === ' ' || character === '\n' || character === '\t' || character === '\r') at++;
      else if (character === '#') at = this.endOf(COMMENT, at);
      else break;
    }
    return at;
  }

  /** Where the pattern's match ends, or -1. */
  private endOf(pattern: RegExp, start = this.at): number {
    pattern.lastIndex = start;
    return pattern.test(this.text) ? pattern.lastIndex : -1;
  }

  private take(tokenType: TokenType, end: number): boolean {
    if (end < 0) return false;
    const image = this.text.slice(this.at, end);
    this.tokens.push({ image, startOffset: this.at, tokenType, tokenTypeIdx: tokenType.tokenTypeIdx ?? 0 });
    this.at = end;
    return true;
  }

  private fail(reason: string, start: number, end = start + 1): never {
    throw new SourceError(reason, this.text, { start, end });
  }
}
