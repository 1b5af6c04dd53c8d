import { rdf } from '../terms/vocabulary.js';
import type { PatternTerm, TriplePattern } from './algebra.js';
import { isMadeUp } from './variables.js';

export function isIri(term: PatternTerm, iri: { readonly value: string }): boolean {
  return term.termType === 'NamedNode' && term.value === iri.value;
}

/** The list that the query spells out from this node on, if it does. */
export function listAt(
  head: PatternTerm,
  about: (node: PatternTerm) => readonly TriplePattern[],
): { members: PatternTerm[]; cells: TriplePattern[] } | undefined {
  const members: PatternTerm[] = [];
  const cells = new Set<TriplePattern>();
  for (let node = head; !isIri(node, rdf.nil);) {
    if (node.termType !== 'Variable' || !isMadeUp(node.value)) return undefined;
    const [first, rest] = [rdf.first, rdf.rest].map((link) =>
      about(node).find(({ predicate }) => isIri(predicate, link)),
    );
    if (!first || !rest || cells.has(first)) return undefined;
    members.push(first.object);
    cells.add(first).add(rest);
    node = rest.object;
  }
  return { members, cells: [...cells] };
}
