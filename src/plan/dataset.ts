import type { QuadSource } from '../store/quad-source.js';
import type { Id } from '../terms/ids.js';

/** The graphs that a pattern is matched against. */
export interface Dataset {
  readonly defaultGraph: QuadSource;
  /** What `GRAPH <name>` reads, or undefined if the dataset has no such graph. */
  namedGraph(name: Id): QuadSource | undefined;
  /** What `GRAPH ?g` reads. */
  namedGraphs(): QuadSource;
  /** What `GRAPH ?g` ranges over, in id order. */
  graphNames(): Uint32Array;
}
