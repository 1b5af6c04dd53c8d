import type { NamedNode } from '@rdfjs/types';
import type { Task } from '../eval/batch.js';
import { datasetOf } from '../eval/dataset.js';
import type { Execution } from '../eval/execution.js';
import type { ReadyQuery } from '../eval/forms/answer.js';
import { applyInference } from '../ontology/inference/rewrite.js';
import type { Dataset } from '../plan/dataset.js';
import type { Query } from '../syntax/request.js';
import { ViewEvaluation, type ViewHost } from '../views/evaluation.js';
import { rewriteCalls } from './calls.js';
import type { Environment, Settings } from './environment.js';
import { rewriteFunctions } from './functions.js';
import { loadFunctions } from './load-functions.js';
import { rewriteGraphs, rewriteServices } from './remote.js';
import { analyze, rewriteViewCalls, usesViews } from './views.js';

export interface RewriteContext {
  readonly execution: Execution;
  /** What the query reads. A step may replace it, for the later steps and the evaluator. */
  dataset: Dataset;
  readonly options: Settings;
  readonly environment: Environment;
}

/** A step between parsing and planning. Parsed queries are cached, so it returns a new one and changes nothing. */
export type Rewrite = (query: Query, context: RewriteContext) => Task<Query>;

/** The extensions' steps, in the order that they apply. An update's WHERE clause comes as a SELECT. */
const rewrites: readonly Rewrite[] = [
  rewriteFunctions,
  rewriteServices,
  rewriteViewCalls,
  rewriteCalls,
  rewriteGraphs,
  applyInference,
  loadFunctions,
];

/** What a query is prepared with. */
export type Preparation = Omit<RewriteContext, 'dataset'> & Pick<ViewHost, 'planOnly'>;

/** Finds a query's dataset, with what it needs of its views, and applies the rewrites. */
export function* prepare(parsed: Query, preparation: Preparation, withGraph?: NamedNode): Task<ReadyQuery> {
  const { execution, environment } = preparation;
  const host = hostOf(preparation);
  // A function's argument, or one that is fetched, may name a view.
  const query = parsed.functions ? yield* rewriteFunctions(parsed, preparation) : parsed;
  if (!usesViews(query, execution.snapshot, withGraph))
    return yield* host.rewrite(query, host.datasetOf(query.dataset, withGraph));
  return yield* new ViewEvaluation(analyze(query, execution.snapshot, environment, withGraph), host).query(withGraph);
}

/** The CONSTRUCTs of views get their datasets and their rewrites as any query does. */
function hostOf(preparation: Preparation): ViewHost {
  const { execution, options, planOnly } = preparation;
  const { unionDefaultGraph, maxRounds } = options;
  return {
    execution,
    maxRounds,
    planOnly,
    datasetOf: (clauses, withGraph) => datasetOf(clauses, { with: withGraph, unionDefaultGraph }, execution),
    rewrite: (query, dataset) => applyRewrites(query, { ...preparation, dataset }),
  };
}

function* applyRewrites(parsed: Query, context: RewriteContext): Task<ReadyQuery> {
  let query = parsed;
  for (const rewrite of rewrites) query = yield* rewrite(query, context);
  return { query, dataset: context.dataset };
}
