/** The fields of a triple, and of a quad, in their order. */
export const TRIPLE_POSITIONS = ['subject', 'predicate', 'object'] as const;
export const QUAD_POSITIONS = [...TRIPLE_POSITIONS, 'graph'] as const;
