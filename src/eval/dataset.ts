import type { NamedNode } from '@rdfjs/types';
import type { Dataset } from '../plan/dataset.js';
import type { QuadSource } from '../store/quad-source.js';
import type { Snapshot } from '../store/snapshot.js';
import type { DatasetClause } from '../syntax/request.js';
import { DEFAULT_GRAPH, UNBOUND, type Id } from '../terms/ids.js';

/** The name by which a request can refer to the database's default graph. */
export const DEFAULT_GRAPH_IRI = 'urn:tercet:default';

export interface DatasetDefaults {
  /** The graph of an update's `WITH`. */
  readonly with?: NamedNode;
  readonly unionDefaultGraph?: boolean;
}

/** The dataset that a request's FROM or USING clauses describe. Without any, it is the whole database. */
export function datasetOf(clauses: readonly DatasetClause[], defaults: DatasetDefaults, snapshot: Snapshot): Dataset {
  if (clauses.length > 0) {
    const graphs = (named: boolean): Id[] =>
      storedGraphs(
        clauses.filter((clause) => clause.named === named).map(({ iri }) => iri),
        snapshot,
      );
    const names = graphs(true).filter((name) => name !== DEFAULT_GRAPH);
    return new StoredDataset(snapshot, mergeOf(graphs(false), snapshot), names);
  }
  if (defaults.with) return new StoredDataset(snapshot, mergeOf(storedGraphs([defaults.with], snapshot), snapshot));
  return new StoredDataset(snapshot, defaults.unionDefaultGraph ? snapshot.merge() : snapshot.graph(DEFAULT_GRAPH));
}

/** The ids of those graphs that exist, each once and in order. */
function storedGraphs(iris: readonly NamedNode[], snapshot: Snapshot): Id[] {
  const ids = iris.map((iri) => (iri.value === DEFAULT_GRAPH_IRI ? DEFAULT_GRAPH : snapshot.terms.find(iri)));
  return [...new Set(ids)]
    .filter((id) => id === DEFAULT_GRAPH || (id !== UNBOUND && snapshot.hasGraph(id)))
    .sort((a, b) => a - b);
}

function mergeOf(names: readonly Id[], snapshot: Snapshot): QuadSource {
  return names.length === 1 ? snapshot.graph(names[0]) : snapshot.merge(names);
}

class StoredDataset implements Dataset {
  readonly defaultGraph: QuadSource;
  readonly #snapshot: Snapshot;
  /** Undefined for all of the database's. */
  readonly #names: readonly Id[] | undefined;
  readonly #listed: ReadonlySet<Id> | undefined;
  #namedGraphs: QuadSource | undefined;

  constructor(snapshot: Snapshot, defaultGraph: QuadSource, names?: readonly Id[]) {
    this.defaultGraph = defaultGraph;
    this.#snapshot = snapshot;
    this.#names = names;
    this.#listed = names && new Set(names);
  }

  namedGraph(name: Id): QuadSource | undefined {
    const snapshot = this.#snapshot;
    const present = this.#listed?.has(name) ?? (name !== DEFAULT_GRAPH && snapshot.hasGraph(name));
    return present ? snapshot.graph(name) : undefined;
  }

  namedGraphs(): QuadSource {
    return (this.#namedGraphs ??= this.#snapshot.named(this.#names));
  }

  graphNames(): Uint32Array {
    return this.#names ? Uint32Array.from(this.#names) : this.#snapshot.graphNames();
  }
}
