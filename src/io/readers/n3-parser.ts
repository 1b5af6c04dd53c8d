import type { Quad, Quad_Graph } from '@rdfjs/types';
import { Parser } from 'n3';
import { factory } from '../../terms/factory.js';
import { resolveIri } from '../../terms/iri.js';
import { MAX_TRIPLE_DEPTH } from '../../terms/term-key.js';
import type { FileInput } from '../file-format.js';
import type { Declarations } from './scanner/token-terms.js';

export type Syntax = 'Turtle' | 'TriG' | 'N-Triples' | 'N-Quads' | 'any';

interface Token {
  readonly type: string;
  readonly value: string;
  readonly line: number;
  readonly start: number;
}

/** Lexical errors have no token. */
export interface N3Error extends Error {
  readonly context: { readonly line: number; readonly token?: Token; readonly previousToken?: Token };
}

const BOM = '\ufeff';
const LONG_TOKEN = 1 << 16;

/** The private members that it takes to mend N3.js, and to let it take turns with the scanner. */
interface Internals {
  readonly _lexer: {
    /** The start of an unfinished token. */
    readonly _input?: string | null;
    readonly _linePosition: number;
    _line: number;
    previousToken?: Token;
  };
  readonly _base: string;
  /** Null outside a graph's block, and empty in that of the default graph. */
  readonly _graph: Quad_Graph | '' | null;
  readonly _contextStack: readonly unknown[];
  /** The method that will be given the next token. */
  readonly _readCallback: unknown;
  readonly _readBeforeTopContext: unknown;
  readonly _readInTopContext: unknown;
  _resolveRelativeIRI(iri: string): string | null;
}

/**
 * N3.js, pushed text synchronously. It takes any object with `on` for a stream, which spares a real stream's queues and
 * ticks, and the cases in which it never calls back.
 */
export class N3Parser implements Declarations {
  /** The first error. Nothing is parsed after it. */
  error: N3Error | undefined;
  readonly prefixes = new Map<string, string>();
  private quads: Quad[] = [];
  private waiting = '';
  private readonly internals: Internals;
  private readonly lexer: Internals['_lexer'];
  private readonly listeners: Record<string, (text?: string) => void> = {};

  /** `onRedeclared` is called when a token may have come to mean something else. */
  constructor(
    input: FileInput,
    syntax: Syntax,
    private readonly onRedeclared?: () => void,
  ) {
    const format = syntax === 'any' ? undefined : syntax;
    const options = {
      format,
      baseIRI: input.baseIRI,
      factory: input.factory,
      blankNodePrefix: '',
      maxTripleTermDepth: MAX_TRIPLE_DEPTH,
    };
    const parser = new Parser(options);
    const internals = (this.internals = parser as unknown as Internals);
    this.lexer = internals._lexer;
    mendResolution(internals);
    const stream = { on: (event: string, listener: () => void) => (this.listeners[event] = listener) };
    parser.parse(
      stream as unknown as string,
      (error: Error | null, quad: Quad | null) => {
        if (error) this.error ??= error as N3Error;
        else if (quad) this.quads.push(quad);
      },
      (prefix, { value }) => {
        if ((this.prefixes.get(prefix) ?? value) !== value) onRedeclared?.();
        this.prefixes.set(prefix, value);
      },
    );
  }

  /** Whether it is at the start of a line, and between statements. */
  get isAtRest(): boolean {
    const { internals, lexer } = this;
    const next = internals._readCallback;
    const isAtTop = next === internals._readInTopContext || next === internals._readBeforeTopContext;
    return isAtTop && internals._contextStack.length === 0 && !lexer._input && lexer._linePosition === 0;
  }

  get isInLongToken(): boolean {
    return (this.lexer._input?.length ?? 0) > LONG_TOKEN;
  }

  /** The graph whose block it is in. */
  get graph(): Quad_Graph | undefined {
    const graph = this.internals._graph;
    return graph === '' ? factory.defaultGraph() : (graph ?? undefined);
  }

  resolve(iri: string): string | null {
    return this.internals._resolveRelativeIRI(iri);
  }

  /** Counts lines that were read without it, of which the last ended a statement. */
  skip(lines: number): void {
    this.lexer._line += lines;
    this.lexer.previousToken = { type: '.', value: '', line: this.lexer._line - 1, start: 0 };
  }

  /** The quads that this text completes. */
  write(text: string): Quad[] {
    this.waiting += text;
    // N3.js copies an unfinished token at each write, so a long one must double between writes, or it takes square time.
    if (!this.isInLongToken || this.waiting.length >= this.lexer._input!.length) this.flush();
    return this.take();
  }

  private flush(): void {
    const text = this.waiting;
    this.waiting = '';
    const base = this.internals._base;
    // Files that were joined keep their byte-order marks. One that starts a line is data only inside a string.
    const [first, ...marked] = text.includes(BOM) ? text.split(/^\ufeff/m) : [text];
    this.tell('data', first);
    for (const part of marked) this.tell('data', this.lexer._input?.trim() ? BOM + part : part);
    if (this.internals._base !== base) this.onRedeclared?.();
  }

  end(): Quad[] {
    if (this.waiting) this.flush();
    this.tell('end');
    return this.take();
  }

  private tell(event: 'data' | 'end', text?: string): void {
    try {
      this.listeners[event](text);
    } catch (thrown) {
      // In places N3.js reports a fault, goes on, and trips over what it could not read.
      if (!this.error) throw thrown;
    }
  }

  private take(): Quad[] {
    const { quads } = this;
    this.quads = [];
    return quads;
  }
}

/** N3.js lets an IRI stay relative when there is no base, and goes astray in a base without a host, like `urn:x:y`. */
function mendResolution(parser: Internals): void {
  const resolve = parser._resolveRelativeIRI.bind(parser);
  parser._resolveRelativeIRI = (iri) => {
    const base = parser._base;
    const resolved = base ? resolve(iri) : null;
    return resolved === null || base.startsWith('//', base.indexOf(':') + 1) ? resolved : resolveIri(iri, base);
  };
}
