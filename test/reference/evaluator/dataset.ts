import type { BlankNode, NamedNode, Quad } from '@rdfjs/types';
import type { DatasetClause } from '../../../src/syntax/request.js';
import { factory, type Term } from '../../../src/terms/factory.js';
import { type Budget, groupBy, keyOf, type Solution, termKey, unique } from './solutions.js';

export type Triple = Readonly<Record<'subject' | 'predicate' | 'object', Term>>;

/** A set of triples. */
export class Graph {
  readonly triples: readonly Triple[];
  readonly #bySubject: Map<string, Triple[]>;
  readonly #byObject: Map<string, Triple[]>;

  constructor(quads: readonly Quad[]) {
    this.triples = unique(quads as readonly Triple[], (t) => keyOf([t.subject, t.predicate, t.object]));
    this.#bySubject = groupBy(this.triples, ({ subject }) => termKey(subject));
    this.#byObject = groupBy(this.triples, ({ object }) => termKey(object));
  }

  from(subject: Term): readonly Triple[] {
    return this.#bySubject.get(termKey(subject)) ?? [];
  }

  to(object: Term): readonly Triple[] {
    return this.#byObject.get(termKey(object)) ?? [];
  }

  /** Its subjects and objects. */
  nodes(): Term[] {
    return unique(
      this.triples.flatMap(({ subject, object }) => [subject, object]),
      termKey,
    );
  }
}

export interface Dataset {
  readonly defaultGraph: Graph;
  readonly named: readonly { readonly name: Term; readonly graph: Graph }[];
}

/** Where a pattern is evaluated. */
export interface Context {
  readonly dataset: Dataset;
  readonly activeGraph: Graph;
  /** The variables that an enclosing EXISTS has replaced by terms. */
  readonly substituted: Solution;
  readonly budget: Budget;
}

/** Many queries run on one list of quads, and building its graphs would take most of their time. */
const built = new WeakMap<readonly Quad[], Map<string, Graph>>();

function merge(quads: readonly Quad[], names: readonly Quad['graph'][]): Graph {
  const graphs = built.get(quads) ?? built.set(quads, new Map()).get(quads)!;
  const key = keyOf(names as Term[]);
  if (!graphs.has(key)) graphs.set(key, new Graph(quads.filter(({ graph }) => names.some((n) => n.equals(graph)))));
  return graphs.get(key)!;
}

/** The standard lets a store keep a named graph that has become empty. Tercet does, until the graph is dropped. */
export interface GraphStore {
  readonly quads: readonly Quad[];
  readonly names: readonly (NamedNode | BlankNode)[];
}

/** The graphs of these quads, and those that are `kept`. */
export function storeOf(quads: readonly Quad[], kept: GraphStore['names'] = []): GraphStore {
  const used = quads.map(({ graph }) => graph).filter((graph) => graph.termType !== 'DefaultGraph');
  return { quads, names: unique([...kept, ...(used as NamedNode[])], termKey) };
}

/** Section 13.2. */
export function datasetOf(
  { quads, names }: GraphStore,
  clauses: readonly DatasetClause[],
  withGraph?: NamedNode,
): Dataset {
  const stored = names.map((name) => ({ name, graph: merge(quads, [name]) }));
  if (clauses.length === 0) return { defaultGraph: merge(quads, [withGraph ?? factory.defaultGraph()]), named: stored };
  const from = clauses.filter(({ named }) => !named).map(({ iri }) => iri);
  return {
    defaultGraph: from.length > 0 ? merge(quads, from) : new Graph([]),
    named: stored.filter(({ name }) => clauses.some(({ named, iri }) => named && iri.equals(name))),
  };
}
