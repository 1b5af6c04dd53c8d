/** The rewrites that reach other servers. Their code is loaded by the first query that needs it. */
import type { Task } from '../eval/batch.js';
import type { Query } from '../syntax/request.js';
import { walk } from '../syntax/traverse.js';
import type { RewriteContext } from './rewrites.js';

export function* rewriteServices(query: Query, { execution, environment }: RewriteContext): Task<Query> {
  let found = false;
  walk(query.pattern, ({ type }) => !(found ||= type === 'service'));
  if (!found) return query;
  const { callServices } = yield* execution.wait(import('../functions/service/rewrite.js'), 'a SERVICE');
  return { ...query, pattern: callServices(query.pattern, environment.http) };
}
