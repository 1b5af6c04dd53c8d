/** Finds, counts and removes the quads that match a pattern of terms. */
import type * as RDF from '@rdfjs/types';
import type { Steps } from '../common/steps.js';
import type { Chunks } from '../eval/forms/chunks.js';
import { decodeQuad } from '../eval/forms/template.js';
import { withSnapshot } from '../eval/with-snapshot.js';
import { GRAPH, type IdPattern, type QuadSource } from '../store/quad-source.js';
import type { Snapshot } from '../store/snapshot.js';
import type { WriteTransaction } from '../store/store.js';
import type { Term } from '../terms/factory.js';
import { DEFAULT_GRAPH, UNBOUND, type Id } from '../terms/ids.js';
import { termPattern, type TermPattern } from './arguments/pattern.js';

/** A run of long literals is decoded a few at a time, so that any database can be dumped. */
const CHARACTERS_PER_CHUNK = 1 << 22;

export function countMatches(pattern: TermPattern, snapshot: Snapshot): number {
  return ranges(pattern, snapshot).reduce((count, { source, ids }) => count + source.count(ids), 0);
}

export function* matches(pattern: TermPattern, snapshot: Snapshot): Chunks<RDF.Quad> {
  for (const [s, p, o, g] of matchingIds(pattern, snapshot)) {
    for (let i = 0; i < s.length;) {
      const quads: RDF.Quad[] = [];
      for (let characters = 0; i < s.length && characters < CHARACTERS_PER_CHUNK; i++) {
        const quad = decodeQuad(snapshot.terms, s[i], p[i], o[i], g[i]);
        characters += quad.object.value.length;
        quads.push(quad);
      }
      yield quads;
    }
  }
}

/** Columns of subjects, predicates, objects and graphs, a run at a time. */
function* matchingIds(pattern: TermPattern, snapshot: Snapshot): Iterable<Uint32Array[]> {
  for (const { source, ids, graph } of ranges(pattern, snapshot)) {
    const known = [ids[0], ids[1], ids[2], graph];
    const cursor = source.cursor(known.slice(0, GRAPH).reduce((set, id, i) => (id ? set | (1 << i) : set), 0));
    for (let found = cursor.seek(ids); found; found = cursor.next()) {
      const { columns, start, end } = cursor;
      yield known.map((id, i) => (id ? new Uint32Array(end - start).fill(id) : columns[i].subarray(start, end)));
    }
  }
}

interface Range {
  readonly source: QuadSource;
  readonly ids: IdPattern;
  /** `UNBOUND` if the source has a column of graphs. */
  readonly graph: Id;
}

function ranges(pattern: TermPattern, snapshot: Snapshot): Range[] {
  const [subject, predicate, object, graph] = pattern.map((term) => {
    if (term === undefined) return undefined;
    return term.termType === 'DefaultGraph' ? DEFAULT_GRAPH : snapshot.terms.find(term as Term);
  });
  if ([subject, predicate, object, graph].includes(UNBOUND)) return [];
  const ids = [subject ?? UNBOUND, predicate ?? UNBOUND, object ?? UNBOUND, UNBOUND];
  if (graph !== undefined) return [{ source: snapshot.graph(graph), ids, graph }];
  return [
    { source: snapshot.graph(DEFAULT_GRAPH), ids, graph: DEFAULT_GRAPH },
    { source: snapshot.named(), ids, graph: UNBOUND },
  ];
}

export function* deleteMatches(pattern: TermPattern, transaction: WriteTransaction): Steps {
  const snapshot = transaction.snapshot();
  try {
    for (const quads of matchingIds(pattern, snapshot)) {
      yield* transaction.delete(quads);
      yield;
    }
  } finally {
    snapshot.release();
  }
}

export function* dropGraph(graph: RDF.Term, transaction: WriteTransaction): Steps {
  const found = withSnapshot(transaction, (snapshot) => ranges(termPattern(null, null, null, graph), snapshot));
  for (const range of found) yield* transaction.dropGraph(range.graph);
}
