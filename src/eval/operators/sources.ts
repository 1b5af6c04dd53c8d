/** The operators that start a pipeline. */
import type * as P from '../../plan/plan.js';
import type { Table } from '../../plan/relation.js';
import { UNIT, type Batch, type Batches } from '../batch.js';
import type { QueryTerms } from '../query-terms.js';
import { inBatches } from '../rows.js';
import type { Operator } from './operator.js';

export const unit: Operator = { run: (): Batches => [UNIT] };

export const seed: Operator = { run: (batch: Batch): Batches => [batch] };

export function table(rows: Table): Operator {
  return { run: () => inBatches(rows) };
}

export function distinctCount({ scan, position, slot }: P.DistinctCount, terms: QueryTerms): Operator {
  const columns: Uint32Array[] = [];
  columns[slot] = Uint32Array.of(terms.integer(scan.source.countDistinct(scan.ids, position)));
  return { run: () => [{ length: 1, columns }] };
}
