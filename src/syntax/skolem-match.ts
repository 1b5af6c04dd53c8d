import type { Callee } from './algebra.js';

/**
 * The callee of a Skolem term in a pattern. Its arguments are the IRI, the function and the function's arguments. It
 * makes the first from the others, or reads the others from the first. `views/skolem-match.ts` runs it.
 */
export const SKOLEM_MATCH: Callee = {
  name: 'Skolem',
  readsGraphs: false,
  unmetNeed: ([iri, ...parts]) => (iri || parts.every(Boolean) ? undefined : 'nothing binds its IRI or its arguments'),
  reads: () => true,
  alwaysBinds: () => true,
  estimate: (bound) => ({ rows: bound.every(Boolean) ? 0.01 : 1, cost: 50 }),
};
