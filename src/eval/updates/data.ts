/** Writes of quads that are given in full: INSERT DATA and DELETE DATA, and the calls `add` and `delete`. */
import type * as RDF from '@rdfjs/types';
import type { Steps } from '../../common/steps.js';
import type { TermLookup } from '../../store/snapshot.js';
import type { WriteTransaction } from '../../store/store.js';
import type { PatternTerm } from '../../syntax/algebra.js';
import type { QuadPattern, UpdateOperation } from '../../syntax/request.js';
import { factory, type Term } from '../../terms/factory.js';
import { DEFAULT_GRAPH, type Id } from '../../terms/ids.js';
import { BATCH_SIZE } from '../batch.js';
import { withSnapshot } from '../with-snapshot.js';
import { checkStorable } from './storable.js';

/** Returns how many were new. */
export function insertQuads(quads: readonly RDF.Quad[], transaction: WriteTransaction): Steps<number> {
  return transaction.insert(toColumns(quads, (term) => transaction.intern(term)));
}

/** Returns how many were there. */
export function deleteQuads(quads: readonly RDF.Quad[], transaction: WriteTransaction): Steps<number> {
  const columns = withSnapshot(transaction, ({ terms }) => toColumns(quads, (term) => terms.find(term)));
  return transaction.delete(columns);
}

function toColumns(quads: readonly RDF.Quad[], idOf: TermLookup['find']): Id[][] {
  return (['subject', 'predicate', 'object', 'graph'] as const).map((position) =>
    quads.map(({ [position]: term }) => (term.termType === 'DefaultGraph' ? DEFAULT_GRAPH : idOf(term as Term))),
  );
}

export function* writeData(
  { type, quads: patterns }: UpdateOperation & { type: 'insertData' | 'deleteData' },
  transaction: WriteTransaction,
): Steps {
  const ground = grounder(transaction);
  for (let start = 0; start < patterns.length; start += BATCH_SIZE) {
    const quads = patterns.slice(start, start + BATCH_SIZE).flatMap((pattern) => ground(pattern) ?? []);
    yield* type === 'insertData' ? insertQuads(quads.map(checkStorable), transaction) : deleteQuads(quads, transaction);
    yield;
  }
}

/** Makes the quads of a DATA block, with new blank nodes. It leaves out what is not legal RDF, as any template does. */
function grounder(transaction: WriteTransaction): (pattern: QuadPattern) => RDF.Quad | undefined {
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

  return groundQuad;
}
