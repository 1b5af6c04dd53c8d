import { EXCLUDE_GROUP, MATCH_STEREO, queryFeaturesOf, RING_SIZES } from '../graph/atom-features.js';
import { BOND_FACTS, BOND_TYPES, MATCH_BOND_STEREO } from '../graph/bond-features.js';
import { library, type Molecule } from '../library.js';
import { HIGH_FACTS } from './atom-test.js';

export function atomsOf(molecule: Molecule): number[] {
  return Array.from({ length: molecule.getAllAtoms() }, (_, atom) => atom);
}

export function bondsOf(molecule: Molecule): number[] {
  return Array.from({ length: molecule.getAllBonds() }, (_, bond) => bond);
}

/** Marks the molecule as a fragment, which turns its drawn hydrogens into conditions on their atoms. */
export function toFragment(molecule: Molecule): Molecule {
  molecule.setFragment(true);
  molecule.ensureHelperArrays(library().Molecule.cHelperRings);
  return molecule;
}

/** Whether the fragment asks for something that only `SSSearcher` checks. The typed matcher then finds a superset. */
export function needsLibrary(fragment: Molecule): boolean {
  return (
    atomsOf(fragment).some((atom) => {
      const [low, high] = queryFeaturesOf(fragment, atom);
      return low & (EXCLUDE_GROUP | MATCH_STEREO) || high & ~(HIGH_FACTS | RING_SIZES);
    }) || bondsOf(fragment).some((bond) => fragment.getBondQueryFeatures(bond) & ~(BOND_TYPES | BOND_FACTS))
  );
}

/** Leaves out the atoms that must be absent, as from SMARTS's `!$(…)`. */
export function withoutExcludeGroups(molecule: Molecule): Molecule {
  if (!molecule.isFragment()) return molecule;
  const kept = atomsOf(molecule).map((atom) => !(queryFeaturesOf(molecule, atom)[0] & EXCLUDE_GROUP));
  if (kept.every(Boolean)) return molecule;
  const copy = new (library().Molecule)(molecule.getAllAtoms(), molecule.getAllBonds());
  molecule.copyMoleculeByAtoms(
    copy,
    kept,
    true,
    kept.map(() => -1),
  );
  return copy;
}

/** Makes each configuration that the fragment states a condition. It must have coordinates. */
export function requireStereo(fragment: Molecule): void {
  const { cHelperParities, cHelperRings } = library().Molecule;
  fragment.ensureHelperArrays(cHelperParities);
  const isKnown = (parity: number): boolean => parity === 1 || parity === 2;
  const atoms = atomsOf(fragment).filter((atom) => isKnown(fragment.getAtomParity(atom)));
  const bonds = bondsOf(fragment).filter((bond) => isKnown(fragment.getBondParity(bond)));
  for (const atom of atoms) fragment.setAtomQueryFeature(atom, MATCH_STEREO, true);
  for (const bond of bonds) fragment.setBondQueryFeature(bond, MATCH_BOND_STEREO, true);
  fragment.ensureHelperArrays(cHelperRings);
}
