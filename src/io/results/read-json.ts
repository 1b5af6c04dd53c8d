import { factory, type Term } from '../../terms/factory.js';
import { literalOf, tripleOf, type BlankNodeMaker, type ResultParser, type TermRow } from './result-parser.js';

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];
/** Inside the document, `results` and `bindings`. */
const ROW_DEPTH = 3;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Finds where rows end by counting brackets, and leaves all parsing to `JSON.parse`, many rows at a time. */
export class JsonResults implements ResultParser {
  readonly #variables: readonly string[];
  readonly #blankNode: BlankNodeMaker;
  /** The document without its rows. */
  #frame = '';
  /** What follows the last whole row. */
  #rest = '';
  #place: 'before' | 'first row' | 'later rows' | 'after' = 'before';
  #depth = 0;
  #inString = false;
  #isEscaped = false;

  constructor(variables: readonly string[], blankNode: BlankNodeMaker) {
    this.#variables = variables;
    this.#blankNode = blankNode;
  }

  write(text: string): TermRow[] {
    let start = 0;
    let cut = 0;
    let at = Number(this.#isEscaped);
    for (; at < text.length && this.#place !== 'after'; at++) {
      const code = text.charCodeAt(at);
      if (this.#inString) {
        if (code === BACKSLASH) at++;
        else if (code === QUOTE) this.#inString = false;
      } else if (code === QUOTE) {
        this.#inString = true;
      } else if (code === OPEN_ARRAY || code === OPEN_OBJECT) {
        if (++this.#depth !== ROW_DEPTH || code !== OPEN_ARRAY) continue;
        this.#frame += text.slice(start, (start = at + 1));
        if (/"bindings"\s*:\s*\[$/.test(this.#frame)) this.#place = 'first row';
      } else if ((code === CLOSE_ARRAY || code === CLOSE_OBJECT) && --this.#depth <= ROW_DEPTH) {
        if (this.#place === 'before') continue;
        if (this.#depth === ROW_DEPTH) cut = at + 1;
        else {
          const rows = this.#rows(text.slice(start, at));
          this.#place = 'after';
          this.#frame += text.slice(at);
          return rows;
        }
      }
    }
    this.#isEscaped = at > text.length;
    const rows = cut > 0 ? this.#rows(text.slice(start, (start = cut))) : [];
    if (this.#place === 'before' || this.#place === 'after') this.#frame += text.slice(start);
    else this.#rest += text.slice(start);
    return rows;
  }

  end(): void {
    if (this.#depth > 0 && this.#place !== 'after') throw new Error('the JSON is cut short');
    const { results } = JSON.parse(this.#frame) as { results?: { bindings?: unknown } };
    if (this.#place !== 'after' || !Array.isArray(results?.bindings)) {
      throw new Error(`the JSON has no results.bindings: ${this.#frame.slice(0, 200).replace(/\s+/g, ' ')}`);
    }
  }

  #rows(text: string): TermRow[] {
    // Later rows start with a comma, which needs something before it.
    const skipped = Number(this.#place === 'later rows');
    const rows = parseJson(`[${skipped ? '0' : ''}${this.#rest}${text}]`) as unknown[];
    this.#place = 'later rows';
    this.#rest = '';
    return rows.slice(skipped).map((row) => {
      if (!isRecord(row)) throw new Error('a row is not an object');
      return this.#variables.map((name) => (Object.hasOwn(row, name) ? this.#term(row[name]) : undefined));
    });
  }

  #term(json: unknown): Term {
    const { type, value, datatype, 'xml:lang': language, 'its:dir': direction } = isRecord(json) ? json : NOTHING;
    if (type === 'triple' && isRecord(value)) {
      return tripleOf([value.subject, value.predicate, value.object].map((part) => this.#term(part)));
    }
    if (typeof value === 'string') {
      if (type === 'uri') return factory.namedNode(value);
      if (type === 'bnode') return this.#blankNode(value);
      // The second is from a draft of the format, which Virtuoso still follows.
      if ((type === 'literal' || type === 'typed-literal') && isText(datatype) && isText(language) && isText(direction))
        return literalOf(value, datatype, language, direction);
    }
    throw new Error(`${JSON.stringify(json).slice(0, 200)} is not an RDF term`);
  }
}

const NOTHING: Record<string, unknown> = {};

const isText = (value: unknown): value is string | undefined => value === undefined || typeof value === 'string';

/** Virtuoso writes characters beyond the basic plane as Turtle does, which JSON does not allow. */
function parseJson(text: string): unknown {
  const mend = (escape: string, hex?: string): string => (hex ? String.fromCodePoint(parseInt(hex, 16)) : escape);
  return JSON.parse(text.includes('\\U00') ? text.replace(/\\(?:U(00[\dA-Fa-f]{6})|.)/g, mend) : text);
}
