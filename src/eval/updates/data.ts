/** Writes of quads that are given in full: INSERT DATA and DELETE DATA, and the calls `add` and `delete`. */
import type * as RDF from '@rdfjs/types';
import type { TermLookup } from '../../store/snapshot.js';
import type { WriteTransaction } from '../../store/store.js';
import type { PatternTerm } from '../../syntax/algebra.js';
import type { QuadPattern } from '../../syntax/request.js';
import { factory, type Term } from '../../terms/factory.js';
import { DEFAULT_GRAPH, type Id } from '../../terms/ids.js';
import { withSnapshot } from '../with-snapshot.js';

/** Returns how many were new. */
export function insertQuads(quads: readonly RDF.Quad[], transaction: WriteTransaction): number {
  return transaction.insert(toColumns(quads, (term) => transaction.intern(term)));
}

/** Returns how many were there. */
export function deleteQuads(quads: readonly RDF.Quad[], transaction: WriteTransaction): number {
  const columns = withSnapshot(transaction, ({ terms }) => toColumns(quads, (term) => terms.find(term)));
  return transaction.delete(columns);
}

function toColumns(quads: readonly RDF.Quad[], idOf: TermLookup['find']): Id[][] {
  return (['subject', 'predicate', 'object', 'graph'] as const).map((position) =>
    quads.map(({ [position]: term }) => (term.termType === 'DefaultGraph' ? DEFAULT_GRAPH : idOf(term as Term))),
  );
}

/** The quads of a DATA block, with new blank nodes. Those that are not legal RDF are left out, as in any template. */
export function groundQuads(patterns: readonly QuadPattern[], transaction: WriteTransaction): RDF.Quad[] {
  const blankNodes = new Map<string, RDF.BlankNode>();
  let prefix: string | undefined;

  function ground(term: PatternTerm): RDF.Term | undefined {
    if (term.termType === 'Quad') return groundQuad(term);
    if (term.termType !== 'BlankNode') return term;
    prefix ??= transaction.freshBlankNodePrefix();
    if (!blankNodes.has(term.value)) blankNodes.set(term.value, factory.blankNode(`${prefix}n${blankNodes.size}`));
    return blankNodes.get(term.value);
  }

  function groundQuad(pattern: QuadPattern): RDF.Quad | undefined {
    const [subject, predicate, object] = [pattern.subject, pattern.predicate, pattern.object].map(ground);
    if (subject?.termType !== 'NamedNode' && subject?.termType !== 'BlankNode') return undefined;
    if (predicate?.termType !== 'NamedNode' || !object) return undefined;
    return factory.quad(subject, predicate, object as Term, pattern.graph as RDF.NamedNode | undefined);
  }

  return patterns.map(groundQuad).filter((quad) => quad !== undefined);
}
