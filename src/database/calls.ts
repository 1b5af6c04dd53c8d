import type { Task } from '../eval/batch.js';
import { findCalls } from '../functions/procedures/find-calls.js';
import type { Library } from '../functions/procedures/library.js';
import type { Query, Request } from '../syntax/request.js';
import { checkStorableTerm } from './arguments/terms.js';
import type { Environment } from './environment.js';
import type { RewriteContext } from './rewrites.js';

/** What `findCalls` takes, for one request to a database. */
export function libraryOf({ prefixes }: Request, environment: Environment): Library {
  const { callables } = environment.extensions;
  return { callables, prefixes, database: environment, checkTerm: checkStorableTerm };
}

/** Makes calls of the triples that name procedures and property functions. */
// eslint-disable-next-line require-yield -- A rewrite may pause, and this one never needs to.
export function* rewriteCalls(query: Query, { execution, environment }: RewriteContext): Task<Query> {
  const { pattern, problems } = findCalls(query.pattern, libraryOf(query, environment));
  for (const { message, span, isWarning } of problems) {
    if (!isWarning) throw execution.error(message, span);
    execution.settings.warn?.(message, span);
  }
  return pattern === query.pattern ? query : { ...query, pattern };
}
