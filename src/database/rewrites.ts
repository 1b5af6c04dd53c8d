import type { NamedNode } from '@rdfjs/types';
import type { Task } from '../eval/batch.js';
import { datasetOf } from '../eval/dataset.js';
import type { Execution } from '../eval/execution.js';
import type { ReadyQuery } from '../eval/forms/answer.js';
import { applyInference } from '../ontology/inference/rewrite.js';
import type { Dataset } from '../plan/dataset.js';
import type { Query } from '../syntax/request.js';
import { rewriteCalls } from './calls.js';
import type { Environment, Settings } from './environment.js';
import { loadFunctions } from './load-functions.js';
import { rewriteServices } from './remote.js';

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
const rewrites: readonly Rewrite[] = [rewriteServices, rewriteCalls, applyInference, loadFunctions];

/** Finds a query's dataset, and applies the rewrites. */
export function* prepare(
  parsed: Query,
  { execution, options, environment }: Omit<RewriteContext, 'dataset'>,
  withGraph?: NamedNode,
): Task<ReadyQuery> {
  const defaults = { with: withGraph, unionDefaultGraph: options.unionDefaultGraph };
  const context = { execution, options, environment, dataset: datasetOf(parsed.dataset, defaults, execution) };
  let query = parsed;
  for (const rewrite of rewrites) query = yield* rewrite(query, context);
  return { query, dataset: context.dataset };
}
