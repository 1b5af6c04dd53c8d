/** What a plugin writes to add a table function. */
import type { Term } from '../../terms/factory.js';
import type { CallContext } from '../procedures/definitions.js';

/** A term for each input or output, by name. One that has no value is left out. */
export type TableRow = Readonly<Record<string, Term | undefined>>;

export type TableContext = Omit<CallContext, 'unstable'>;

type TableRows = Iterable<TableRow> | AsyncIterable<TableRow> | undefined | void;

/** Called as `BIND(<iri>(?input …) AS (?output …))`, on all the rows that reach the call. */
export interface TableFunction {
  readonly iri: string;
  /** Names for a call's arguments, in their order. */
  readonly inputs: readonly string[];
  /** Names for a call's outputs, in their order. A call may take only the first few. */
  readonly outputs: readonly string[];
  /**
   * Runs once for each partition, on its rows in order, duplicates included. Each row that it gives joins with those
   * rows of the partition that agree on the outputs which are already bound.
   */
  call(rows: Record<string, Term>[], context: TableContext): TableRows | PromiseLike<TableRows>;
}
