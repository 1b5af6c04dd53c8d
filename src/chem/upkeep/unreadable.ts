import type { TermIds } from '../../functions/procedures/unstable.js';
import { messageOf } from '../../terms/errors.js';
import type { StructureIndex } from '../index/structure-index.js';
import { readCompound } from '../structure/read.js';
import type { Compounds } from './compounds.js';

/** Counts the compounds' structures that can't be read, and says what is wrong with one. */
export function describeUnreadable(index: StructureIndex, compounds: Compounds, terms: TermIds): string | undefined {
  const unreadable = index.unreadable.filter((id) => compounds.has(id));
  if (unreadable.length === 0) return undefined;
  const [first] = unreadable;
  let example = '';
  compounds.forEachWith(first, (compound) => (example = terms.text(compound)));
  try {
    readCompound(terms.text(first));
  } catch (error) {
    example += `: ${messageOf(error)}`;
  }
  return unreadable.length === 1
    ? `1 stored structure can't be read, and was skipped. It is that of ${example}`
    : `${unreadable.length} stored structures can't be read, and were skipped. One is that of ${example}`;
}
