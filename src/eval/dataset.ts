import type { NamedNode } from '@rdfjs/types';
import type { Dataset } from '../plan/dataset.js';
import type { QuadSource } from '../store/quad-source.js';
import type { Snapshot } from '../store/snapshot.js';
import { namedSources } from '../store/sources/named-sources.js';
import type { DatasetClause } from '../syntax/request.js';
import { DEFAULT_GRAPH, UNBOUND, type Id } from '../terms/ids.js';
import type { Execution } from './execution.js';

/** The name by which FROM and USING can refer to the database's default graph. */
export const DEFAULT_GRAPH_IRI = 'urn:tercet:default';

export interface DatasetDefaults {
  /** The graph of an update's `WITH`. */
  readonly with?: NamedNode;
  readonly unionDefaultGraph?: boolean;
}

/** The dataset that a request's FROM or USING clauses describe. Without any, it is the whole database. */
export function datasetOf(clauses: readonly DatasetClause[], defaults: DatasetDefaults, execution: Execution): Dataset {
  const { snapshot, terms } = execution;
  if (clauses.length === 0) {
    if (defaults.with) return new WholeDatabase(snapshot, mergeOf(storedGraph(defaults.with, snapshot), snapshot));
    return new WholeDatabase(snapshot, defaults.unionDefaultGraph ? snapshot.merge() : snapshot.graph(DEFAULT_GRAPH));
  }
  const merged = new Set<Id>();
  const graphsByName = new Map<Id, Id>();
  for (const { iri, named } of clauses) {
    for (const graph of iri.value === DEFAULT_GRAPH_IRI ? [DEFAULT_GRAPH] : storedGraph(iri, snapshot)) {
      if (named) graphsByName.set(terms.intern(iri), graph);
      else merged.add(graph);
    }
  }
  return new ListedGraphs(snapshot, mergeOf([...merged], snapshot), graphsByName);
}

/** The graph's id, in a list that is empty if there is no such graph. */
export function storedGraph(iri: NamedNode, snapshot: Snapshot): Id[] {
  const id = snapshot.terms.find(iri);
  return id !== UNBOUND && snapshot.hasGraph(id) ? [id] : [];
}

function mergeOf(graphs: readonly Id[], snapshot: Snapshot): QuadSource {
  return graphs.length === 1 ? snapshot.graph(graphs[0]) : snapshot.merge(graphs);
}

class WholeDatabase implements Dataset {
  constructor(
    private readonly snapshot: Snapshot,
    readonly defaultGraph: QuadSource,
  ) {}

  namedGraph(name: Id): QuadSource | undefined {
    return name !== DEFAULT_GRAPH && this.snapshot.hasGraph(name) ? this.snapshot.graph(name) : undefined;
  }

  namedGraphs(): QuadSource {
    return this.snapshot.named();
  }

  graphNames(): Uint32Array {
    return this.snapshot.graphNames();
  }
}

class ListedGraphs implements Dataset {
  private all: QuadSource | undefined;

  /** Only the default graph has a name that is not its own id. */
  constructor(
    private readonly snapshot: Snapshot,
    readonly defaultGraph: QuadSource,
    private readonly graphsByName: ReadonlyMap<Id, Id>,
  ) {}

  namedGraph(name: Id): QuadSource | undefined {
    const graph = this.graphsByName.get(name);
    return graph === undefined ? undefined : this.snapshot.graph(graph);
  }

  namedGraphs(): QuadSource {
    const { snapshot, graphsByName } = this;
    const renamed = [...graphsByName].filter(([name, graph]) => name !== graph);
    return (this.all ??= namedSources(
      renamed.map(([name, graph]) => [name, snapshot.graph(graph)]),
      snapshot.named([...graphsByName.values()].filter((graph) => graph !== DEFAULT_GRAPH)),
    ));
  }

  graphNames(): Uint32Array {
    return Uint32Array.from(this.graphsByName.keys()).sort();
  }
}
