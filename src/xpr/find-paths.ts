/** The evaluator's way in, and all that a page loads on demand. */
import type { Execution } from '../eval/execution.js';
import { HeldMemory } from '../eval/held-memory.js';
import type { QuadSource } from '../store/quad-source.js';
import { Conditions } from './conditions.js';
import { Automaton } from './match/automaton.js';
import { Graph } from './match/graph.js';
import { search } from './search/search.js';
import type { Matches } from './search/walk.js';
import type { Prefixes } from './syntax/builder.js';
import type { Path } from './syntax/tree.js';

export { decodePaths } from './decode.js';
export { parsePath } from './syntax/parse.js';

export interface SearchOptions {
  readonly prefixes: Prefixes;
  readonly acyclic?: boolean;
  readonly limit?: number;
}

/** The sequences of nodes and arcs that match a path expression, lazily and shortest first. */
export function* findPaths(path: Path, source: QuadSource, execution: Execution, options: SearchOptions): Matches {
  const { prefixes, acyclic = false, limit = Infinity } = options;
  if (limit === 0) return;
  const graph = new Graph(source, execution);
  const memory = new HeldMemory(execution);
  try {
    const automaton = new Automaton(path.steps, 'node', new Conditions(graph, memory, prefixes));
    let found = 0;
    for (const match of search(automaton, graph, acyclic)) {
      yield match;
      if (match.length > 0 && ++found === limit) return;
    }
  } finally {
    memory.release();
  }
}
