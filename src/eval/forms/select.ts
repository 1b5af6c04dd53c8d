import type { Term } from '../../terms/factory.js';
import { UNBOUND } from '../../terms/ids.js';
import type { Batch, Batches } from '../batch.js';
import type { Chunks } from './chunks.js';
import type { ResultTerms } from './result-terms.js';

/** One solution: a plain object from variable name to term, without the variables that are unbound. */
export type Row = Record<string, Term>;

/** Decodes batches that have `variables[i]` in column `i`. */
export function* select(batches: Batches, variables: readonly string[], terms: ResultTerms): Chunks<Row> {
  for (const batch of batches) yield decodeRows(batch, variables, terms);
}

function decodeRows({ length, columns }: Batch, variables: readonly string[], terms: ResultTerms): Row[] {
  const rows = new Array<Row>(length);
  for (let i = 0; i < length; i++) rows[i] = {};
  for (let slot = 0; slot < variables.length; slot++) {
    const column = columns[slot];
    if (column !== undefined) decodeColumn(column, variables[slot], rows, terms);
  }
  return rows;
}

/** Joins repeat an id over many rows, so a run of one id is decoded once. */
function decodeColumn(column: Uint32Array, name: string, rows: Row[], terms: ResultTerms): void {
  const assignable = name !== '__proto__';
  let decoded = UNBOUND;
  let term!: Term;
  for (let i = 0; i < rows.length; i++) {
    const id = column[i];
    if (id === UNBOUND) continue;
    if (id !== decoded) term = terms.term((decoded = id));
    if (assignable) rows[i][name] = term;
    else Object.defineProperty(rows[i], name, { value: term, enumerable: true, writable: true, configurable: true });
  }
}
