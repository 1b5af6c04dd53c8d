/**
 * Terms as they cross a port. Cloning an object for each one would cost more than most queries do, so a chunk's
 * distinct terms go as one string of keys, and its items as numbers that point into that.
 */
import type * as RDF from '@rdfjs/types';
import { factory } from '../../terms/factory.js';
import { termFromKey, termKey } from '../../terms/term-key.js';

export interface PackedTerms {
  readonly keys: string;
  readonly keyLengths: Uint32Array;
  /** Counts, and terms by their number from 1. A 0 is no term. */
  readonly cells: Uint32Array;
}

/** Unlike data, patterns and quads also hold the default graph and variables. */
export function packTerm(term: RDF.Term): string {
  if (term.termType === 'DefaultGraph') return '';
  return term.termType === 'Variable' ? `?${term.value}` : termKey(term);
}

export function unpackTerm(key: string): RDF.Term {
  if (key === '') return factory.defaultGraph();
  return key[0] === '?' ? factory.variable(key.slice(1)) : termFromKey(key);
}

export class TermWriter {
  /** By identity, which is far cheaper than by key. The dictionary hands out one object for each term. */
  readonly #numbers = new Map<RDF.Term, number>();
  readonly #cells: number[] = [];

  count(count: number): void {
    this.#cells.push(count);
  }

  term(term: RDF.Term | undefined): void {
    if (term === undefined) return this.count(0);
    let number = this.#numbers.get(term);
    if (number === undefined) this.#numbers.set(term, (number = this.#numbers.size + 1));
    this.#cells.push(number);
  }

  quad({ subject, predicate, object, graph }: RDF.Quad): void {
    this.term(subject);
    this.term(predicate);
    this.term(object);
    this.term(graph);
  }

  finish(): PackedTerms {
    const keys = Array.from(this.#numbers.keys(), packTerm);
    const keyLengths = new Uint32Array(keys.map((key) => key.length));
    return { keys: keys.join(''), keyLengths, cells: new Uint32Array(this.#cells) };
  }
}

export class TermReader {
  readonly #terms: (RDF.Term | undefined)[] = [undefined];
  readonly #cells: Uint32Array;
  #position = 0;

  constructor({ keys, keyLengths, cells }: PackedTerms) {
    let start = 0;
    for (const length of keyLengths) this.#terms.push(unpackTerm(keys.slice(start, (start += length))));
    this.#cells = cells;
  }

  count(): number {
    return this.#cells[this.#position++];
  }

  term<Wanted extends RDF.Term | undefined>(): Wanted {
    return this.#terms[this.count()] as Wanted;
  }

  quad(): RDF.Quad {
    return factory.quad(this.term(), this.term(), this.term(), this.term<RDF.Quad_Graph>());
  }
}
