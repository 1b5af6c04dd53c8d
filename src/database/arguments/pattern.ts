import type * as RDF from '@rdfjs/types';
import { QUAD_POSITIONS } from '../../terms/positions.js';
import { checkTerm } from './terms.js';

/** Null, undefined and variables match anything. */
export type MatchTerm = RDF.Term | null | undefined;

/** By position, undefined where anything matches. */
export type TermPattern = readonly (RDF.Term | undefined)[];

export function termPattern(...terms: MatchTerm[]): TermPattern {
  return QUAD_POSITIONS.map((position, i) => {
    const term = terms[i] ?? undefined;
    return term === undefined || checkTerm(term, position).termType === 'Variable' ? undefined : term;
  });
}
