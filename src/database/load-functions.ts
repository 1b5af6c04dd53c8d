import type { Task } from '../eval/batch.js';
import type { Query } from '../syntax/request.js';
import { walk } from '../syntax/traverse.js';
import type { RewriteContext } from './rewrites.js';

/** Lets plugins load what the query's expression functions need, since a function itself can't wait. */
export function* loadFunctions(query: Query, { execution, environment }: RewriteContext): Task<Query> {
  const { functionLoaders } = environment.extensions;
  if (functionLoaders.size === 0 || !execution.canWait) return query;
  const iris = new Set<string>();
  walk(query.pattern, (node) => {
    if (node.type === 'function') iris.add(node.iri);
  });
  for (const iri of iris) {
    const loading = functionLoaders.get(iri)?.();
    if (loading) yield* execution.wait(loading, `<${iri}>`);
  }
  return query;
}
