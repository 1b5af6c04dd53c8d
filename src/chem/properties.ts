import { perceive } from './graph/perceive.js';
import { library, type Molecule } from './library.js';
import { locate } from './match/locate.js';
import type { Query } from './match/query.js';
import { readCompound } from './structure/read.js';

/* What can be asked of one structure, given as a SMILES or a molfile. Each throws a `QUERY` error for a bad one. */

/** Whether a substructure search would find the structure. `check` is called during a long match, and may throw. */
export function contains(structure: string, query: Query, check?: () => void): boolean {
  return locate(structure, perceive(readCompound(structure)), query, check) !== undefined;
}

/** One isomeric SMILES for all the ways to write a molecule. */
export function canonicalSmiles(structure: string): string {
  // The canonical code settles the order of the atoms, and drops drawn hydrogens and atom maps.
  return library().Molecule.fromIDCode(readCompound(structure, true).getIDCode()).toIsomericSmiles();
}

/** In Hill's order: carbon, then hydrogen, then the rest by the alphabet. Without carbon, all by the alphabet. */
export function formula(structure: string): string {
  const parts = readCompound(structure)
    .getMolecularFormula()
    .formula.split(/(?=[A-Z])/);
  const symbolOf = (part: string): string => part.replace(/\d+$/, '');
  const leading = parts.some((part) => symbolOf(part) === 'C') ? ['H', 'C'] : [];
  const rank = (part: string): number => leading.indexOf(symbolOf(part));
  return parts.sort((a, b) => rank(b) - rank(a) || (symbolOf(a) < symbolOf(b) ? -1 : 1)).join('');
}

/** The average molecular mass, in daltons. */
export function mass(structure: string): number {
  return readCompound(structure).getMolecularFormula().relativeWeight;
}

export function monoisotopicMass(structure: string): number {
  return readCompound(structure).getMolecularFormula().absoluteWeight;
}

/** OpenChemLib's estimate of the octanol-water partition coefficient. */
export function logP(structure: string): number {
  return predict(readCompound(structure)).logP;
}

/** The topological polar surface area, in square ångströms. */
export function polarSurfaceArea(structure: string): number {
  return predict(readCompound(structure)).polarSurfaceArea;
}

/** Nitrogen and oxygen atoms that have a hydrogen. */
export function donors(structure: string): number {
  return predict(readCompound(structure)).donorCount;
}

/** Nitrogen and oxygen atoms. */
export function acceptors(structure: string): number {
  return predict(readCompound(structure)).acceptorCount;
}

function predict(molecule: Molecule): InstanceType<ReturnType<typeof library>['MoleculeProperties']> {
  return new (library().MoleculeProperties)(molecule);
}
