import type { Molecule } from '../library.js';
import { excerpt, StructureError } from './structure-error.js';

const [BORON, CARBON] = [5, 6];

/**
 * Throws for a SMILES that follows the grammar but is surely a slip, and as a query would quietly find nothing. Stored
 * structures are not held to this: collections do have odd ones, which should be found as they are.
 */
export function checkValences(molecule: Molecule, smiles: string): void {
  const fail = (what: string): never => {
    throw new StructureError(`Bad SMILES ${excerpt(smiles)}: ${what}.`);
  };
  let radicals = 0;
  for (let atom = 0; atom < molecule.getAtoms(); atom++) {
    if (molecule.getAtomRadical(atom) !== 0) radicals++;
    const valence = molecule.getOccupiedValence(atom);
    if (valence > 4 && isPlainCarbon(molecule, atom)) fail(`a carbon has ${valence} bonds`);
  }
  // A radical that is meant is in brackets, and those that OpenChemLib leaves in a sound porphyrin come in pairs.
  if (radicals % 2 === 1 && radicals > smiles.split('[').length - 1) {
    fail('its aromatic atoms cannot all have a double bond (a nitrogen as in pyrrole is written [nH])');
  }
}

/** Carbon has more than four bonds in ions, metal complexes and carboranes. */
function isPlainCarbon(molecule: Molecule, atom: number): boolean {
  if (molecule.getAtomicNo(atom) !== CARBON || molecule.getAtomCharge(atom) !== 0) return false;
  const neighbours = Array.from({ length: molecule.getConnAtoms(atom) }, (_, i) => molecule.getConnAtom(atom, i));
  return !neighbours.some((other) => molecule.isMetalAtom(other) || molecule.getAtomicNo(other) === BORON);
}
