/** The limits on a request's size, which docs/limits.md states. */
import { heapLimit } from '#heap';

/** How deep brackets of any kind may nest. The parser recurses for each, and must fit in the stack. */
export const MAX_NESTING = 256;

/**
 * How deep the algebra may be, so that every later pass may recurse. Each arithmetic operator of a chain adds a level.
 * UNION, joins, `&&`, `||`, IN and VALUES are flat.
 */
export const MAX_DEPTH = 1000;

/** The same with the OPTIONALs, MINUSes and BINDs of a group, each a level, which the main passes take in a loop. */
export const MAX_CHAIN = 4000;

/** Ordering a join takes time that grows with the square of its members. */
export const MAX_JOINED = 4000;

/** Sets of variables are bit sets, so their memory grows with the square of this. */
export const MAX_VARIABLES = 30_000;

/** Any heap has room for a request of this many tokens. */
export const FEW_TOKENS = 16_384;

/** A member of a list, which is the dearest token, takes nearly this many bytes until it is stored. */
const HEAP_PER_TOKEN = 2048;

export function maxTokens(): number {
  return Math.floor(heapLimit() / HEAP_PER_TOKEN);
}
