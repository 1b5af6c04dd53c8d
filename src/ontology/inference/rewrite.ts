import { asTask, type Task } from '../../eval/batch.js';
import type { Execution } from '../../eval/execution.js';
import type { Dataset } from '../../plan/dataset.js';
import type { Pattern } from '../../syntax/algebra.js';
import type { Query, Request } from '../../syntax/request.js';
import { schemaOf } from '../read-schema.js';
import { describeInferred } from './describe.js';
import { withInference } from './inference.js';
import { mayInfer } from './relevance.js';

export const INFERENCE_DEFINE = 'input:inference';

export interface InferenceContext {
  readonly execution: Execution;
  dataset: Dataset;
  readonly options: { readonly inference?: boolean };
  /** The same for all queries of one database. */
  readonly environment: object;
}

export function usesInference({ defines }: Request, options: InferenceContext['options']): boolean {
  return options.inference === true || defines.some(({ name }) => name === INFERENCE_DEFINE);
}

/** The rewrite that makes a query see inferred triples, if it asks for them. */
export function* applyInference(query: Query, context: InferenceContext): Task<Query> {
  if (!usesInference(query, context.options)) return query;
  const { execution, dataset } = context;
  const schema = yield* asTask(schemaOf(execution.snapshot, context.environment));
  // Inference looks at the graphs that it rewrites for, and a view that is looked at must be built whole.
  if (query.form !== 'describe' && !mayInfer(query.pattern, schema, execution.terms)) return query;
  const infer = (pattern: Pattern): Task<Pattern> => withInference(pattern, schema, dataset, execution);
  if (query.form !== 'describe') return { ...query, pattern: yield* infer(query.pattern) };
  const ready = yield* describeInferred(query, dataset, infer, execution);
  context.dataset = ready.dataset;
  return ready.query;
}
