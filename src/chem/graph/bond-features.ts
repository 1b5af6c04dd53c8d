/* A bond is a word of OpenChemLib's bond query features: the types that it may be, and what is known of it. */

export const SINGLE = 1;
export const DOUBLE = 1 << 1;
export const TRIPLE = 1 << 2;
export const DELOCALIZED = 1 << 3;
export const METAL_LIGAND = 1 << 4;
export const QUADRUPLE = 1 << 5;
export const QUINTUPLE = 1 << 6;
export const BOND_TYPES = 0x7f;

export const CHAIN_BOND = 1 << 7;
export const RING_BOND = 1 << 8;
export const AROMATIC_BOND = 1 << 21;
export const NON_AROMATIC_BOND = 1 << 22;
export const BOND_FACTS = CHAIN_BOND | RING_BOND | AROMATIC_BOND | NON_AROMATIC_BOND;

export const MATCH_BOND_STEREO = 1 << 20;

/** The target may be no type that the query does not allow, and must have every fact that the query states. */
export function bondMatches(query: number, target: number): boolean {
  return ((target ^ BOND_FACTS) & ~(query ^ BOND_FACTS)) === 0;
}
