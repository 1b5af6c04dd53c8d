import type * as RDF from '@rdfjs/types';
import type { Term } from './factory.js';

/**
 * Quads whose terms are given by number, so that a term that a file repeats is made and looked up only once. A number
 * may be that of an earlier chunk's term. One term may have several numbers.
 */
export interface NumberedQuads {
  /** How many quads there are. */
  readonly length: number;
  /** Subject, predicate, object and graph of each in turn, with 0 for the default graph. Lent until the next chunk. */
  readonly numbers: Uint32Array;
  /** The terms that have the numbers from `firstNumber` up, whatever had those before. The quads use each of them. */
  readonly terms: readonly Term[];
  readonly firstNumber: number;
}

/** What a load takes at a time. */
export type QuadChunk = readonly RDF.Quad[] | NumberedQuads;
