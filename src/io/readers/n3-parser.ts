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

/** The private members that it takes to mend how N3.js resolves IRIs. */
interface Resolver {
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
  private readonly listeners: Record<string, (text?: string) => void> = {};

  constructor({ factory, baseIRI }: FileInput, syntax: Syntax) {
    const parser = new Parser({ format: syntax === 'any' ? undefined : syntax, baseIRI, factory, blankNodePrefix: '' });
    mendResolution(parser as unknown as Resolver);
    const stream = { on: (event: string, listener: () => void) => (this.listeners[event] = listener) };
    parser.parse(stream as unknown as string, (error: Error | null, quad: Quad | null) => {
      if (error) this.error ??= error as N3Error;
      else if (quad) this.quads.push(quad);
    });
  }

  /** The quads that this text completes. */
  write(text: string): Quad[] {
    this.listeners.data(text);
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
function mendResolution(parser: Resolver): void {
  const resolve = parser._resolveRelativeIRI.bind(parser);
  parser._resolveRelativeIRI = (iri) => {
    const base = parser._base;
    const resolved = base ? resolve(iri) : null;
    if (resolved === null || base.includes('/') || !/^[^#?/]/.test(iri)) return resolved;
    return base.slice(0, base.indexOf(':') + 1) + iri.replace(/^(\.\.?(\/|$))+/, '');
  };
}
