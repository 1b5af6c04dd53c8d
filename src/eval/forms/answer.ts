import type { Quad } from '@rdfjs/types';
import type { Dataset } from '../../plan/dataset.js';
import type { Query } from '../../syntax/request.js';
import type { Task } from '../batch.js';
import { evaluate } from '../evaluate.js';
import type { Execution } from '../execution.js';
import { ask } from './ask.js';
import { collect, type Chunks } from './chunks.js';
import { construct } from './construct.js';
import { describe } from './describe.js';
import { ResultTerms } from './result-terms.js';
import { select, type Row } from './select.js';

/** The answer to a SELECT. `variables` is not enumerable, and lists the projection in order. */
export type Rows = Row[] & { readonly variables: string[] };

/** A query that has been rewritten, and what it reads. */
export interface ReadyQuery {
  readonly query: Query;
  readonly dataset: Dataset;
}

/** Roughly what a decoded result takes on the heap. */
const BYTES_PER_RESULT = 64;
const BYTES_PER_TERM = 64;

/** The whole answer to a query of any form. */
export function* answer({ query, dataset }: ReadyQuery, execution: Execution): Task<Rows | Quad[] | boolean> {
  if (query.form === 'ask') return yield* ask(query.pattern, dataset, execution);
  const width = query.form === 'select' ? query.variables.length : 3;
  const all = yield* collect(results(query, dataset, execution), BYTES_PER_RESULT + width * BYTES_PER_TERM, execution);
  if (query.form !== 'select') return all as Quad[];
  return Object.defineProperty(all, 'variables', { value: [...query.variables] }) as Rows;
}

/** The rows of a SELECT, or the quads of a CONSTRUCT or DESCRIBE. */
export function results(
  query: Exclude<Query, { form: 'ask' }>,
  dataset: Dataset,
  execution: Execution,
  terms = new ResultTerms(execution),
): Chunks<Row | Quad> {
  switch (query.form) {
    case 'select':
      return select(evaluate(query.pattern, query.variables, dataset, execution, 'shown'), query.variables, terms);
    case 'construct':
      return construct(query.template, query.pattern, dataset, execution, terms);
    case 'describe':
      return describe(query, dataset, execution);
  }
}
