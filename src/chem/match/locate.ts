import type { Graph } from '../graph/graph.js';
import { Matcher } from './matcher.js';
import type { Pattern, Query } from './query.js';

/** Where a pattern lies in a molecule. */
export interface Location {
  readonly pattern: Pattern;
  /** By step of the pattern. */
  readonly atoms: Int32Array;
}

/** Matches a query against one structure and its graph. `check` is called during a long match, and may throw. */
export function locate(structure: string, graph: Graph, query: Query, check?: () => void): Location | undefined {
  const matcher = new Matcher();
  const pattern = query.find(({ atomCount = graph.atomCount, admits, steps, confirms }) => {
    if (atomCount !== graph.atomCount || admits?.(graph) === false) return false;
    matcher.start(steps, graph);
    return matcher.finish(check) && (confirms?.(structure) ?? true);
  });
  return pattern && { pattern, atoms: matcher.placed };
}
