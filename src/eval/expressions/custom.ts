import type { Term } from '../../terms/factory.js';
import type { LaterValue } from './postponement.js';

/**
 * A function that queries call by its IRI. It is called only when all its arguments have values. Returning nothing is
 * an expression error: a FILTER drops the row, and a BIND leaves its variable unbound. Throwing ends the query.
 */
export type CustomFunction = (this: FunctionContext, ...args: Term[]) => Term | undefined;

/** The `this` of a custom function. */
export interface FunctionContext {
  /** Reports to the query's `onWarning`, with the place of the call. A repeated message is reported once. */
  warn(message: string): void;
  /** Throws if the query is aborted or out of time. Long work should call it now and then. */
  check(): void;
  /** Whether the argument at this index is a constant of the query, rather than a value from a row. */
  isConstant(index: number): boolean;
  /** @internal */
  readonly deadline: Deadline;
  /** @internal Throws a `Postponement`, which must be let through. It returns only where the query can't wait. */
  postpone(value: LaterValue): void;
}

/** @internal When a query must end. */
export interface Deadline {
  /** In milliseconds. */
  readonly timeLeft: number;
  check(): void;
}

/** An aggregate that queries call by its IRI. It is called once for each group, to start that group's accumulator. */
export type CustomAggregate = () => Accumulator;

/** The state of a custom aggregate for one group. */
export interface Accumulator {
  /** Takes the arguments of one row. Rows in which an argument has no value are left out. */
  add(...args: Term[]): void;
  /** The aggregate's value, or nothing to leave it unbound. */
  result(): Term | undefined;
}
