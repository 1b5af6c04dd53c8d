/** Wires declared functions, and the plugins' table functions, to the database. */
import type { Task } from '../eval/batch.js';
import { checkFunctions } from '../functions/declared/calls/check.js';
import { callsIn, type FunctionLibrary } from '../functions/declared/calls/definitions.js';
import { expandCalls } from '../functions/declared/calls/expand.js';
import { fetchDefinitions } from '../functions/declared/calls/fetch-definitions.js';
import type { CallProblem } from '../functions/procedures/call-site.js';
import type { Query, Request, Update } from '../syntax/request.js';
import { patternsOf, subqueriesOf } from '../syntax/traverse.js';
import { checkStorableTerm } from './arguments/terms.js';
import type { Environment } from './environment.js';
import type { RewriteContext } from './rewrites.js';

function libraryOf({ prefixes, bindings }: Request, { extensions }: Environment): FunctionLibrary {
  return { tableFunctions: extensions.tableFunctions, prefixes, constants: bindings };
}

/** What is wrong with a request's declarations and calls, those in its subqueries too. Nothing is fetched or run. */
export function functionProblems(request: Query | Update, environment: Environment): CallProblem[] {
  const patterns = [...patternsOf(request), ...subqueriesOf(request).map(({ pattern }) => pattern)];
  return checkFunctions(patterns, request.functions, libraryOf(request, environment));
}

/** Inlines pattern functions, and makes routines of the other functions that BIND calls. */
export function* rewriteFunctions(
  query: Query,
  { execution, environment }: Pick<RewriteContext, 'execution' | 'environment'>,
): Task<Query> {
  const calls = callsIn(query.pattern);
  if (calls.length === 0 && !query.functions) return query;

  const { http, extensions } = environment;
  const context = { ...libraryOf(query, environment), execution, http };
  const check = (library: FunctionLibrary): void => {
    const [problem] = checkFunctions([query.pattern], query.functions, library);
    if (problem) throw execution.error(problem.message, problem.span);
  };

  check(context);
  const parseOptions = { prefixes: environment.settings().prefixes, ...extensions.vocabulary };
  const { definitions: fetched, declarations: foreign } = yield* fetchDefinitions(calls, { ...context, parseOptions });
  if (fetched.size > 0) check({ ...context, fetched });
  const pattern = expandCalls(query.pattern, { ...context, fetched, foreign, checkTerm: checkStorableTerm });
  return { ...query, pattern, functions: undefined };
}
