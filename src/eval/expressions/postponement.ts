import type { Term } from '../../terms/factory.js';

/** Gives a call's value, or nothing if the function has to be called again, and find the value without waiting. */
export type LaterValue = (signal: AbortSignal) => Promise<Term | undefined>;

/**
 * Expressions can't wait. A call that has to is thrown up to its operator's `Pace`, which waits for the value and then
 * evaluates that row again.
 */
export class Postponement extends Error {
  /** @param call Stands for the call's place in its expression. */
  constructor(
    readonly call: object,
    readonly value: LaterValue,
  ) {
    super('A call was postponed.');
  }
}

/** The values that have been waited for in one row, by call. */
export type AwaitedValues = Map<object, Term | undefined>;
