import type { QuadSource } from '../store/quad-source.js';
import { mergeSources } from '../store/sources/union-source.js';
import type { GraphHandle } from '../syntax/algebra.js';

/** What a `Within` pattern or a step of a path reads. */
export interface GivenGraph extends GraphHandle {
  /** Of one graph or of a merge. It is read when the pattern is planned. */
  readonly source: QuadSource;
}

export function sourceOf(graphs: readonly GraphHandle[]): QuadSource {
  return mergeSources(graphs.map((graph) => (graph as GivenGraph).source));
}
