/** A term's number. Equal terms have equal ids, and all ids are below 2³¹, so they stay small integers in V8. */
export type Id = number;

/** No term: an unbound variable in a solution, a wildcard in a pattern. */
export const UNBOUND: Id = 0;

/** The name of the default graph. */
export const DEFAULT_GRAPH: Id = 1;

/** Stored terms have ids below this. Terms that a query computes have ids from here up. */
export const FIRST_LOCAL_ID: Id = 2 ** 30;
