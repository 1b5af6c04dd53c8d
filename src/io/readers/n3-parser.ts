import type { Quad } from '@rdfjs/types';
import { Parser } from 'n3';
import type { FileInput } from '../file-format.js';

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

/** The private members that it takes to mend N3.js. */
interface Internals {
  /** `_input` is the start of an unfinished token. */
  readonly _lexer: { readonly _input?: string | null };
  readonly _base: string;
  _resolveRelativeIRI(iri: string): string | null;
}

/**
 * N3.js, pushed text synchronously. It takes any object with `on` for a stream, which spares a real stream's queues and
 * ticks, and the cases in which it never calls back.
 */
export class N3Parser {
  /** The first error. Nothing is parsed after it. */
  error: N3Error | undefined;
  private quads: Quad[] = [];
  private readonly lexer: Internals['_lexer'];
  private readonly listeners: Record<string, (text?: string) => void> = {};

  constructor({ factory, baseIRI }: FileInput, syntax: Syntax) {
    const parser = new Parser({ format: syntax === 'any' ? undefined : syntax, baseIRI, factory, blankNodePrefix: '' });
    const internals = parser as unknown as Internals;
    this.lexer = internals._lexer;
    mendResolution(internals);
    const stream = { on: (event: string, listener: () => void) => (this.listeners[event] = listener) };
    parser.parse(stream as unknown as string, (error: Error | null, quad: Quad | null) => {
      if (error) this.error ??= error as N3Error;
      else if (quad) this.quads.push(quad);
    });
  }

  /** The quads that this text completes. */
  write(text: string): Quad[] {
    // Files that were joined keep their byte-order marks. One that starts a line is data only inside a string.
    const [first, ...marked] = text.includes(BOM) ? text.split(/^\ufeff/m) : [text];
    this.listeners.data(first);
    for (const part of marked) this.listeners.data(this.lexer._input?.trim() ? BOM + part : part);
    return this.take();
  }

  end(): Quad[] {
    this.listeners.end();
    return this.take();
  }

  private take(): Quad[] {
    const { quads } = this;
    this.quads = [];
    return quads;
  }
}

/** N3.js lets an IRI stay relative when there is no base, and appends it to a base that has no slash, like `urn:x:y`. */
function mendResolution(parser: Internals): void {
  const resolve = parser._resolveRelativeIRI.bind(parser);
  parser._resolveRelativeIRI = (iri) => {
    const base = parser._base;
    const resolved = base ? resolve(iri) : null;
    if (resolved === null || base.includes('/') || !/^[^#?/]/.test(iri)) return resolved;
    return base.slice(0, base.indexOf(':') + 1) + iri.replace(/^(\.\.?(\/|$))+/, '');
  };
}
