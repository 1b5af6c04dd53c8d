/** How deep brackets of any kind may nest. The parser recurses for each, and must fit in the stack. */
export const MAX_NESTING = 200;

/**
 * How deep the algebra may be, so that every later pass may recurse. Each OPTIONAL, MINUS and BIND of a group adds a
 * level, as does each arithmetic operator of a chain. UNION, joins, `&&`, `||`, IN and VALUES are flat, and unlimited.
 */
export const MAX_DEPTH = 1000;
