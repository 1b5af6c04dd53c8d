import { library, type Molecule } from '../library.js';
import * as atoms from './atom-features.js';
import { type AtomKind, numberKind } from './atom-kinds.js';
import * as bonds from './bond-features.js';
import { Graph } from './graph.js';

const TYPE_OF_ORDER = [bonds.METAL_LIGAND, bonds.SINGLE, bonds.DOUBLE, bonds.TRIPLE, bonds.QUADRUPLE, bonds.QUINTUPLE];
const NO_LIST: readonly number[] = [];
/** Beside the bits of `ringSizeBit`. */
const IN_HETERO_AROMATIC_RING = 1 << 7;

/** Copies what OpenChemLib perceives of a molecule or a query fragment into a graph. */
export function perceive(molecule: Molecule, graph = new Graph()): Graph {
  molecule.ensureHelperArrays(library().Molecule.cHelperRings);
  const bondCount = molecule.getBonds();
  graph.reset(molecule.getAtoms(), bondCount);
  const rings = smallRingsByAtom(molecule);
  for (let atom = 0; atom < graph.atomCount; atom++) graph.kind[atom] = numberKind(kindOf(molecule, atom, rings[atom]));
  for (let bond = 0; bond < bondCount; bond++) {
    graph.addBond(molecule.getBondAtom(0, bond), molecule.getBondAtom(1, bond), bondFeatures(molecule, bond));
  }
  return graph;
}

function smallRingsByAtom(molecule: Molecule): number[] {
  const byAtom = new Array<number>(molecule.getAtoms()).fill(0);
  const rings = molecule.getRingSet();
  for (let ring = 0; ring < rings.getSize(); ring++) {
    const members = rings.getRingAtoms(ring);
    let bits = atoms.ringSizeBit(members.length);
    if (rings.isAromatic(ring) && members.some((atom) => molecule.isElectronegative(atom)))
      bits |= IN_HETERO_AROMATIC_RING;
    for (const atom of members) byAtom[atom] |= bits;
  }
  return byAtom;
}

function kindOf(molecule: Molecule, atom: number, smallRings: number): AtomKind {
  const open = molecule.isFragment();
  const charge = molecule.getAtomCharge(atom);
  const degree = molecule.getConnAtoms(atom);
  const hydrogens = molecule.getAllHydrogens(atom);
  const smallestRing = molecule.getAtomRingSize(atom);
  let electronegative = 0;
  for (let i = 0; i < degree; i++) if (molecule.isElectronegative(molecule.getConnAtom(atom, i))) electronegative++;

  // What is drawn of a fragment is only a lower bound.
  const count = open ? atoms.atLeast : atoms.exactly;
  let [low, high] = atoms.queryFeaturesOf(molecule, atom);
  low |= count(atoms.RING_BONDS, Math.max(molecule.getAtomRingBondCount(atom) - 1, 0));
  low |= count(atoms.NEIGHBOURS, degree) | count(atoms.PI_ELECTRONS, molecule.getAtomPi(atom));
  high |= count(atoms.ELECTRONEGATIVE_NEIGHBOURS, electronegative);
  if (!open) low |= atoms.exactly(atoms.HYDROGENS, hydrogens);
  if (!open || charge !== 0) low |= atoms.exactly(atoms.CHARGE_SIGN, Math.sign(charge) + 1);
  if (molecule.isAromaticAtom(atom)) low |= atoms.AROMATIC;
  else if (!open) low |= atoms.NOT_AROMATIC;
  if (smallRings & IN_HETERO_AROMATIC_RING) high |= atoms.HETERO_AROMATIC;

  const otherRings = atoms.ringSizeBit(smallestRing) & ~atoms.SMALL_RING_SIZES;
  const list = molecule.getAtomList(atom);
  return {
    element: molecule.getAtomicNo(atom),
    charge,
    mass: molecule.getAtomMass(atom),
    radical: molecule.getAtomRadical(atom),
    degree,
    heavyDegree: molecule.getNonHydrogenNeighbourCount(atom),
    hydrogens,
    low,
    high,
    rings: (smallRings & atoms.SMALL_RING_SIZES) | otherRings,
    smallestRing,
    open,
    list: list ? Array.from(list) : NO_LIST,
  };
}

function bondFeatures(molecule: Molecule, bond: number): number {
  let features = molecule.isDelocalizedBond(bond) ? bonds.DELOCALIZED : TYPE_OF_ORDER[molecule.getBondOrder(bond)];
  const open = molecule.isFragment();
  if (molecule.isRingBond(bond)) features |= bonds.RING_BOND;
  else if (!open) features |= bonds.CHAIN_BOND;
  if (molecule.isAromaticBond(bond)) features |= bonds.AROMATIC_BOND;
  else if (!open) features |= bonds.NON_AROMATIC_BOND;
  return features | (molecule.getBondQueryFeatures(bond) & (bonds.BOND_TYPES | bonds.BOND_FACTS));
}
