import type { Task } from '../eval/batch.js';
import type { Query } from '../syntax/request.js';
import { nodesOf } from '../syntax/traverse.js';
import type { RewriteContext } from './rewrites.js';

/** Lets plugins load what the query's expression functions need, since a function itself can't wait. */
export function* loadFunctions(query: Query, { execution, environment }: RewriteContext): Task<Query> {
  const { functionLoaders } = environment.extensions;
  if (functionLoaders.size === 0 || !execution.canWait) return query;
  for (const node of nodesOf(query.pattern)) {
    const loading = node.type === 'function' && functionLoaders.get(node.iri)?.();
    if (loading) yield* execution.wait(loading, `<${node.iri}>`);
  }
  return query;
}
