import type { Quad } from '@rdfjs/types';
import { spell } from './spell.js';

/** The quads that share a term at one position, in the order in which each term first appears. */
export function groupBy(quads: readonly Quad[], position: 'graph' | 'subject' | 'predicate'): Quad[][] {
  const groups = new Map<string, Quad[]>();
  let current: Quad[] | undefined;
  for (const quad of quads) {
    const term = quad[position];
    if (!current?.[0][position].equals(term)) {
      const key = term.termType === 'NamedNode' ? `<${term.value}` : spell(term);
      current = groups.get(key);
      if (!current) groups.set(key, (current = []));
    }
    current.push(quad);
  }
  return [...groups.values()];
}
