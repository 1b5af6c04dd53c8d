/**
 * A request's shape is its tokens, but for the values of its IRIs, strings and numbers. The parser sees nothing but
 * tokens, so requests of one shape have one algebra, but for the terms that the translation declares to be `Constant`.
 */
import type { IToken, TokenType } from '@traqula/chevrotain';
import { lex as lex11 } from '@traqula/rules-sparql-1-1';
import { lex as lex12 } from '@traqula/rules-sparql-1-2';
import { factory, type Term } from '../../terms/factory.js';
import { prefixedNameParts, stringValue, unescaped } from '../grammar/lexemes.js';
import { NUMBER_TYPES, scan } from '../grammar/scanner.js';
import { spanOfToken } from '../grammar/tree.js';
import type { Query, Update } from '../request.js';
import { locateIn } from '../source.js';
import type { Span } from '../span.js';
import { expand } from '../translate/namespaces.js';
import type { Constant } from '../translate/translation.js';
import { placesOfTerms, put, type Place } from './places.js';
import { Stencil } from './stencil.js';

/** The term that a token makes in the place of another, or undefined if it takes a parse to tell. */
type Remake = (image: string, old: Constant, oldImage: string) => Term | undefined;

const fullIri: Remake = (image, { namespaces }) =>
  namedNode(expand(namespaces, undefined, unescaped(image.slice(1, -1))));

const prefixedName: Remake = (image, { namespaces }) => {
  const { prefix, local } = prefixedNameParts(image);
  return namedNode(expand(namespaces, prefix, local));
};

const string: Remake = (image, { term }) => withValue(term, stringValue(image));

/** In `?n-3` the sign is an operator, and the term is not the token. */
const number: Remake = (image, { term }, oldImage) => (term.value === oldImage ? withValue(term, image) : undefined);

function namedNode(iri: string | undefined): Term | undefined {
  return iri === undefined ? undefined : factory.namedNode(iri);
}

function withValue(term: Term, value: string): Term | undefined {
  if (term.termType !== 'Literal') return undefined;
  const { language, direction, datatype } = term;
  return factory.literal(value, direction ? { language, direction } : language || datatype);
}

/** By the index of the token type. */
const remakes: (Remake | undefined)[] = [];
for (const [types, remake] of [
  [[lex12.iriRef], fullIri],
  [[lex11.terminals.pNameLn], prefixedName],
  [[lex12.stringLiteral2, lex12.stringLiteralLong2], string],
  [Object.values(NUMBER_TYPES).flat(), number],
] satisfies [TokenType[], Remake][]) {
  for (const { tokenTypeIdx = 0 } of types) remakes[tokenTypeIdx] = remake;
}

/** Equal for requests of one shape. */
export function shapeHash(tokens: readonly IToken[]): number {
  let hash = 0;
  for (const { tokenTypeIdx, image } of tokens) {
    const spelling = remakes[tokenTypeIdx] ? 0 : (image.length << 8) + image.charCodeAt(image.length - 1);
    hash = (Math.imul(hash, 31) + tokenTypeIdx + (spelling << 8)) & 0x3fffffff;
  }
  return hash;
}

let lastScanned = { text: '', tokens: [] as IToken[] };

/** Cached requests don't keep their tokens, which are large. But whoever locates one span tends to locate several. */
function tokensOf(text: string): readonly IToken[] {
  if (lastScanned.text !== text) lastScanned = { text, tokens: scan(text) };
  return lastScanned.tokens;
}

/** A text with more is mostly constants, and a stencil would save little. */
const MOST_HOLES = 32;

/** A parsed request, from which others of its shape can be made. */
export class Shape {
  private places?: Map<object, Place[]>;
  private stencil?: Stencil;

  constructor(
    private readonly request: Query | Update,
    private readonly tokens: readonly IToken[],
    private readonly constants: ReadonlyMap<number, Constant>,
  ) {}

  /** What parsing the text would give, or undefined if it differs in more than constants. */
  instantiate(text: string, tokens: readonly IToken[]): Query | Update | undefined {
    if (tokens.length !== this.tokens.length) return undefined;
    const request = { ...this.request, locate: this.locator(text) };
    const holes: number[] = [];
    for (let index = 0; index < tokens.length; index++) {
      if (!this.replace(request, index, tokens[index])) return undefined;
      if (tokens[index].image !== this.tokens[index].image || this.stencil?.holes.includes(index)) holes.push(index);
    }
    this.stencil = holes.length <= MOST_HOLES ? Stencil.of(text, tokens, holes) : undefined;
    return request;
  }

  /** Likewise without a scan, for a text that differs from the last one only in constants that have varied before. */
  instantiateAgain(text: string): Query | Update | undefined {
    const { stencil } = this;
    const tokens = stencil?.match(text);
    if (!stencil || !tokens) return undefined;
    const request = { ...this.request, locate: this.locator(text) };
    return tokens.every((token, hole) => this.replace(request, stencil.holes[hole], token)) ? request : undefined;
  }

  /** False if the token can't take that place without a parse. */
  private replace(request: Query | Update, index: number, { image, tokenTypeIdx }: IToken): boolean {
    const old = this.tokens[index];
    if (tokenTypeIdx !== old.tokenTypeIdx) return false;
    if (image === old.image) return true;

    const constant = this.constants.get(old.startOffset);
    const term = constant && remakes[tokenTypeIdx]?.(image, constant, old.image);
    const places = term && (this.places ??= placesOfTerms(this.request)).get(constant.term);
    if (!places) return false;
    for (const place of places) put(request, place, term);
    return true;
  }

  /** Spans stay those of the first text, and are moved to the same tokens of this one only when someone asks. */
  private locator(text: string): Query['locate'] {
    return ({ start, end }) => {
      const tokens = tokensOf(text);
      const moved = (index: number): Span => spanOfToken(tokens[index]);
      const first = this.tokens.findLastIndex(({ startOffset }) => startOffset <= start);
      const last = this.tokens.findLastIndex(({ startOffset }) => startOffset < end);
      return locateIn(text, { start: moved(Math.max(first, 0)).start, end: moved(Math.max(last, 0)).end });
    };
  }
}
