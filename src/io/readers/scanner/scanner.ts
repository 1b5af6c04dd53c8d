import type * as RDF from '@rdfjs/types';
import type { Term } from '../../../terms/factory.js';
import type { NumberedQuads } from '../../../terms/numbered-quads.js';
import { rdf } from '../../../terms/vocabulary.js';
import { CR, DOT, HASH, LESS_THAN, LF, QUOTE, ScannedText, SPACE, TAB } from './scanned-text.js';
import { MAX_TOKEN_BYTES, TokenCache } from './token-cache.js';
import { TokenTerms, type Declarations } from './token-terms.js';

const COMMA = 0x2c;
const SEMICOLON = 0x3b;
const OPEN_BRACKET = 0x5b;
const CLOSE_BRACKET = 0x5d;
const LETTER_A = 0x61;

/** What a token may stand as. The cache holds these bits below its term's number. */
const SUBJECT = 1;
const PREDICATE = 2;
const OBJECT = 4;
const ROLE_BITS = 3;
const ROLES = { NamedNode: SUBJECT | PREDICATE | OBJECT, BlankNode: SUBJECT | OBJECT, Literal: OBJECT, Quad: OBJECT };

const MAX_DEPTH = 100;
/** Numbers start again after this many, since the load keeps an id for each. */
const MAX_NUMBERS = 1 << 18;

/**
 * Reads the statements that most of any Turtle, TriG, N-Triples or N-Quads file is made of, and makes a term only for a
 * token that it has not met lately. It knows no directives, graph blocks, collections, triple terms or errors: it stops
 * at the line where such a statement starts, and leaves that to a full parser.
 *
 * The methods that read a term return its number, and 0 to give up.
 */
export class Scanner {
  readonly text = new ScannedText();
  /** After a scan, where it gave up. */
  at = 0;
  private readonly cache = new TokenCache();
  private readonly tokens: TokenTerms;
  private readonly isAbbreviated: boolean;
  private graph = 0;
  private numbers = new Uint32Array(16);
  private used = 0;
  private terms: Term[] = [];
  private firstNumber = 1;

  /** N-Triples and N-Quads have no `declarations`. With `hasQuads`, a statement may end with its graph. */
  constructor(
    private readonly factory: RDF.DataFactory,
    declarations: Declarations | undefined,
    private readonly hasQuads: boolean,
  ) {
    this.tokens = new TokenTerms(factory, declarations);
    this.isAbbreviated = declarations !== undefined;
  }

  /** Reads on from the start of a line, inside the block of `graph` if given, and returns the start of another. */
  scan(from: number, graph?: RDF.Quad_Graph): number {
    const { cache } = this;
    let { used } = this;
    let terms = this.terms.length;
    let cached = cache.end;
    this.at = from;
    this.graph = graph ? this.numberOf(graph) : 0;
    while (this.statement(this.hasQuads && !graph)) {
      if (!this.endsLine()) continue;
      from = this.at;
      used = this.used;
      terms = this.terms.length;
      cached = cache.end;
    }
    this.used = used;
    this.terms.length = terms;
    cache.truncate(cached);
    return from;
  }

  /** Takes in the quads of the full parser, so that all stay in the order of the file. */
  add(quads: readonly RDF.Quad[]): void {
    for (const { subject, predicate, object, graph } of quads) {
      this.emit(this.numberAt(0, subject), this.numberAt(1, predicate), this.numberOf(object), this.numberAt(3, graph));
    }
  }

  /** To be called when a prefix or the base has changed. */
  forget(): void {
    this.cache.forget();
    this.tokens.forget();
  }

  /** The quads since the last call. */
  take(): NumberedQuads {
    const { numbers, terms, firstNumber } = this;
    const quads = { length: this.used / 4, numbers, terms, firstNumber };
    this.used = 0;
    this.terms = [];
    this.firstNumber += terms.length;
    if (this.cache.isFull || this.firstNumber > MAX_NUMBERS) {
      this.cache.renew();
      this.firstNumber = 1;
    }
    return quads;
  }

  private statement(mayNameGraph: boolean): boolean {
    const isBracketed = this.skipLines() === OPEN_BRACKET;
    const { used } = this;
    const subject = isBracketed ? this.bracketed(1) : this.term(SUBJECT);
    if (subject === 0) return false;
    const standsAlone = this.used > used && this.next() === DOT;
    if (!standsAlone && !this.properties(subject, 0)) return false;
    if (this.next() !== DOT && mayNameGraph && this.used === used + 4) {
      if ((this.numbers[used + 3] = this.term(SUBJECT)) === 0) return false;
    }
    return this.accept(DOT);
  }

  private properties(subject: number, depth: number): boolean {
    for (;;) {
      const predicate = this.term(PREDICATE);
      if (predicate === 0) return false;
      do {
        const object = this.next() === OPEN_BRACKET ? this.bracketed(depth + 1) : this.term(OBJECT);
        if (object === 0) return false;
        this.emit(subject, predicate, object, this.graph);
      } while (this.isAbbreviated && this.accept(COMMA));
      if (!this.isAbbreviated || !this.accept(SEMICOLON)) return true;
      if (this.next() === (depth === 0 ? DOT : CLOSE_BRACKET)) return true;
    }
  }

  private bracketed(depth: number): number {
    if (!this.isAbbreviated || depth > MAX_DEPTH) return 0;
    this.at++;
    const node = this.numberOf(this.factory.blankNode());
    return this.accept(CLOSE_BRACKET) || (this.properties(node, depth) && this.accept(CLOSE_BRACKET)) ? node : 0;
  }

  private term(role: number): number {
    const first = this.next();
    const { text, cache, at: from } = this;
    let endOfString = 0;
    let to: number;
    if (first === LESS_THAN) to = text.endOfIri(from);
    else if (first !== QUOTE) to = text.endOfName(from);
    else to = (endOfString = text.endOfString(from, text.quotesAt(from))) < 0 ? -1 : text.endOfSuffix(endOfString);
    if (to < 0) return 0;
    this.at = to;

    const slot = to - from > MAX_TOKEN_BYTES ? -1 : cache.slotOf(text.view, from, to);
    let known = slot < 0 ? 0 : cache.get(slot, text.view, from, to);
    if (known === 0) {
      known = this.learn(from, endOfString, to);
      if (slot >= 0) cache.set(slot, text.view, from, to, known);
    }
    return known & role ? known >> ROLE_BITS : 0;
  }

  /** Numbers a token's term, and returns that with its roles. */
  private learn(from: number, endOfString: number, to: number): number {
    const { text, tokens } = this;
    const first = text.bytes[from];
    let term: Term | undefined;
    if (first === LESS_THAN) {
      term = tokens.iri(text.slice(from + 1, to - 1));
    } else if (first === QUOTE) {
      const quotes = text.quotesAt(from);
      term = tokens.literal(text.slice(from + quotes, endOfString - quotes), quotes > 1, text.slice(endOfString, to));
    } else if (first === LETTER_A && to === from + 1 && this.isAbbreviated) {
      return (this.numberOf(rdf.type) << ROLE_BITS) | PREDICATE;
    } else {
      term = tokens.name(text.slice(from, to));
    }
    return term ? (this.numberOf(term) << ROLE_BITS) | ROLES[term.termType] : 0;
  }

  private numberOf(term: RDF.Term): number {
    return term.termType === 'DefaultGraph' ? 0 : this.firstNumber + this.terms.push(term as Term) - 1;
  }

  /** Uses the number that the last quad has in this position, if that is of the same term. */
  private numberAt(position: number, term: RDF.Term): number {
    const last = this.used > 0 ? this.numbers[this.used - 4 + position] : 0;
    return last >= this.firstNumber && this.terms[last - this.firstNumber].equals(term) ? last : this.numberOf(term);
  }

  private emit(subject: number, predicate: number, object: number, graph: number): void {
    const { used } = this;
    if (used === this.numbers.length) {
      const larger = new Uint32Array(4 * used);
      larger.set(this.numbers);
      this.numbers = larger;
    }
    const { numbers } = this;
    numbers[used] = subject;
    numbers[used + 1] = predicate;
    numbers[used + 2] = object;
    numbers[used + 3] = graph;
    this.used = used + 4;
  }

  private accept(byte: number): boolean {
    if (this.next() !== byte) return false;
    this.at++;
    return true;
  }

  /** Moves to the next token of the statement, and returns its first byte. */
  private next(): number {
    const byte = this.skipSpaces();
    return this.isAbbreviated && (byte === LF || byte === CR || byte === HASH) ? this.skipLines() : byte;
  }

  private skipSpaces(): number {
    const { bytes } = this.text;
    let { at } = this;
    while (bytes[at] === SPACE || bytes[at] === TAB) at++;
    this.at = at;
    return bytes[at];
  }

  private skipLines(): number {
    for (;;) {
      const byte = this.skipSpaces();
      if (byte === LF || byte === CR) this.at++;
      else if (byte === HASH) this.skipComment();
      else return byte;
    }
  }

  private skipComment(): void {
    const { bytes, length } = this.text;
    while (this.at < length && bytes[this.at] !== LF && bytes[this.at] !== CR) this.at++;
  }

  /** Moves past the end of the line, if no token comes before it. */
  private endsLine(): boolean {
    const { bytes } = this.text;
    if (this.skipSpaces() === HASH) this.skipComment();
    if (bytes[this.at] === CR) this.at++;
    if (bytes[this.at] !== LF) return false;
    this.at++;
    return true;
  }
}
