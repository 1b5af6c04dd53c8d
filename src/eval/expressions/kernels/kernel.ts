import type { Vector } from '../vector.js';

/**
 * A function's loop over whole vectors. It sets the cells of `out` that it can work out without making terms, and
 * calls `exactly` for the others, which asks the library. The two must always agree.
 */
export type Kernel = (args: readonly Vector[], out: Vector, count: number, exactly: (i: number) => void) => void;
