import type { QueryTerms } from '../eval/query-terms.js';
import type { Dataset } from '../plan/dataset.js';
import type { QuadSource } from '../store/quad-source.js';
import { namedSources } from '../store/sources/named-sources.js';
import { EMPTY_GRAPH, NO_NAMED_GRAPHS } from '../store/sources/tree-source.js';
import { mergeSources } from '../store/sources/union-source.js';
import type { Id } from '../terms/ids.js';
import type { Reader, View } from './view.js';

export const EMPTY_DATASET: Dataset = {
  defaultGraph: EMPTY_GRAPH,
  namedGraph: () => undefined,
  namedGraphs: () => NO_NAMED_GRAPHS,
  graphNames: () => new Uint32Array(0),
};

/** A reader's stored graphs together with its views, which are as `sourceOf` gives them at the moment. */
export class DatasetWithViews implements Dataset {
  private readonly named: ReadonlyMap<Id, View>;
  /** Those that `GRAPH ?g` ranges over. */
  private readonly listed: readonly (readonly [Id, View])[];

  constructor(
    private readonly stored: Dataset,
    private readonly reader: Reader,
    private readonly sourceOf: (view: View) => QuadSource,
    terms: QueryTerms,
  ) {
    this.named = new Map([...reader.named.values()].map((view) => [terms.intern(view.iri), view]));
    this.listed = reader.readsDatabase ? [] : [...this.named];
  }

  get defaultGraph(): QuadSource {
    return mergeSources([this.stored.defaultGraph, ...this.reader.defaults.map(this.sourceOf)]);
  }

  namedGraph(name: Id): QuadSource | undefined {
    const view = this.named.get(name);
    const stored = this.stored.namedGraph(name);
    return view ? mergeSources([stored ?? EMPTY_GRAPH, this.sourceOf(view)]) : stored;
  }

  namedGraphs(): QuadSource {
    const views = this.listed.map(([name, view]) => [name, this.sourceOf(view)] as const);
    return namedSources(views, this.stored.namedGraphs());
  }

  graphNames(): Uint32Array {
    return Uint32Array.from(new Set([...this.stored.graphNames(), ...this.listed.map(([name]) => name)])).sort();
  }
}
