import type { Dataset } from '../../plan/dataset.js';
import type { QuadSource } from '../../store/quad-source.js';
import { namedSources } from '../../store/sources/named-sources.js';
import { mergeSources } from '../../store/sources/union-source.js';
import type { Id } from '../../terms/ids.js';

export interface Additions {
  /** Merged into the default graph. */
  readonly defaults: readonly QuadSource[];
  /** Each is merged with the graph of its name, if there is one. */
  readonly named: ReadonlyMap<Id, QuadSource>;
  /** Whether `GRAPH ?g` ranges over those, or only `GRAPH <name>` reaches them. */
  readonly areListed: boolean;
}

/** It asks `base` anew each time, since the views in that may grow. */
export function overlay(base: Dataset, { defaults, named, areListed }: Additions): Dataset {
  const isUnlisted = !areListed || named.size === 0;
  return {
    get defaultGraph() {
      return mergeSources([base.defaultGraph, ...defaults]);
    },
    namedGraph(name) {
      const [own, added] = [base.namedGraph(name), named.get(name)];
      return own && added ? mergeSources([own, added]) : (own ?? added);
    },
    namedGraphs: () => (isUnlisted ? base.namedGraphs() : namedSources(named, base.namedGraphs())),
    graphNames: () =>
      isUnlisted ? base.graphNames() : Uint32Array.from(new Set([...base.graphNames(), ...named.keys()])).sort(),
  };
}
