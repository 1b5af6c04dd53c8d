import type { Quad } from '@rdfjs/types';
import type { DatasetClause } from '../../../src/syntax/request.js';
import type { Term } from '../../../src/terms/factory.js';
import { spell } from '../../support/rdf.js';
import { type Budget, groupBy, keyOf, type Solution, unique } from './solutions.js';

export type Triple = Readonly<Record<'subject' | 'predicate' | 'object', Term>>;

/** A set of triples. */
export class Graph {
  readonly triples: readonly Triple[];
  readonly #bySubject: Map<string, Triple[]>;
  readonly #byObject: Map<string, Triple[]>;

  constructor(quads: readonly Quad[]) {
    this.triples = unique(quads as readonly Triple[], (t) => keyOf([t.subject, t.predicate, t.object]));
    this.#bySubject = groupBy(this.triples, ({ subject }) => spell(subject));
    this.#byObject = groupBy(this.triples, ({ object }) => spell(object));
  }

  from(subject: Term): readonly Triple[] {
    return this.#bySubject.get(spell(subject)) ?? [];
  }

  to(object: Term): readonly Triple[] {
    return this.#byObject.get(spell(object)) ?? [];
  }

  /** Its subjects and objects. */
  nodes(): Term[] {
    return unique(
      this.triples.flatMap(({ subject, object }) => [subject, object]),
      spell,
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

/** Section 13.2. A graph exists as long as it has a triple. */
export function datasetOf(quads: readonly Quad[], clauses: readonly DatasetClause[], withGraph?: Term): Dataset {
  const merged = (names: readonly Term[]) => new Graph(quads.filter(({ graph }) => names.some((n) => n.equals(graph))));
  const named = (names: readonly Term[]) => unique(names, spell).map((name) => ({ name, graph: merged([name]) }));
  const stored = named(quads.flatMap(({ graph }) => (graph.termType === 'DefaultGraph' ? [] : [graph as Term])));
  if (clauses.length === 0) {
    const unnamed = quads.filter(({ graph }) => graph.termType === 'DefaultGraph');
    return { defaultGraph: withGraph ? merged([withGraph]) : new Graph(unnamed), named: stored };
  }
  return {
    defaultGraph: merged(clauses.filter((clause) => !clause.named).map(({ iri }) => iri)),
    named: stored.filter(({ name }) => clauses.some((clause) => clause.named && clause.iri.equals(name))),
  };
}
