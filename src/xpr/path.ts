import type { Quad } from '@rdfjs/types';
import type { Term } from '../terms/factory.js';

/** A match of a path expression. It starts on a node, and `arcs[i]` leads on from `nodes[i]`. */
export interface Path {
  /** One more than there are arcs, or as many if the path ends on an arc. */
  readonly nodes: Term[];
  /** Each as it is stored, also where the path walks it backwards. */
  readonly arcs: Quad[];
}
