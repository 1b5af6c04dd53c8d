import { TercetError } from '../../terms/errors.js';
import { library, type Molecule } from '../library.js';
import { atomsOf, bondsOf } from './fragment.js';

const MOST_TAUTOMERS = 1000;
const MOST_PATHS = 1_000_000;
const CARBON = 6;
/** N, O, S, Se and Te. */
const HETERO_ATOMS = new Set([7, 8, 16, 34, 52]);

interface Tautomer {
  readonly orders: readonly number[];
  readonly hydrogens: readonly number[];
}

/**
 * The molecule's other tautomers. A hydrogen moves along alternating single and double bonds (1,3-shifts, 1,5-shifts and
 * so on) between two hetero atoms, or between one and a saturated carbon, as from a ketone to its enol.
 */
export function otherTautomers(original: Molecule): Molecule[] {
  const { cBondTypeSingle, cBondTypeDouble, cHelperRings } = library().Molecule;
  const molecule = original.getCompactCopy();
  molecule.removeExplicitHydrogens();
  molecule.ensureHelperArrays(cHelperRings);
  const first: Tautomer = {
    orders: bondsOf(molecule).map((bond) => molecule.getBondOrder(bond)),
    hydrogens: atomsOf(molecule).map((atom) => molecule.getImplicitHydrogens(atom)),
  };
  // Forms with their hydrogens in the same places differ only by resonance.
  const found = new Map([[first.hydrogens.join(), first]]);
  let paths = 0;
  for (const tautomer of found.values()) {
    for (const { donor, acceptor, bonds } of alternatingPaths(molecule, tautomer)) {
      if (found.size > MOST_TAUTOMERS || ++paths > MOST_PATHS) {
        throw new TercetError(
          'LIMIT',
          `The query has too many tautomers to search for (the limit is ${MOST_TAUTOMERS}).`,
        );
      }
      if (!canShift(molecule, donor, acceptor)) continue;
      const hydrogens = [...tautomer.hydrogens];
      hydrogens[donor]--;
      hydrogens[acceptor]++;
      const orders = tautomer.orders.map((order, bond) => (bonds.includes(bond) ? 3 - order : order));
      if (!found.has(hydrogens.join())) found.set(hydrogens.join(), { orders, hydrogens });
    }
  }
  return [...found.values()].slice(1).map(({ orders }) => {
    const copy = molecule.getCompactCopy();
    orders.forEach((order, bond) => {
      if (order !== first.orders[bond]) copy.setBondType(bond, order === 1 ? cBondTypeSingle : cBondTypeDouble);
    });
    return copy;
  });
}

function canShift(molecule: Molecule, donor: number, acceptor: number): boolean {
  const elements = [donor, acceptor].map((atom) => molecule.getAtomicNo(atom));
  return (
    elements.some((element) => HETERO_ATOMS.has(element)) &&
    elements.every((element) => element === CARBON || HETERO_ATOMS.has(element))
  );
}

interface Shift {
  readonly donor: number;
  readonly acceptor: number;
  readonly bonds: readonly number[];
}

/** Every path single, double, … single, double from an atom that has a hydrogen and no multiple bond. */
function* alternatingPaths(molecule: Molecule, { orders, hydrogens }: Tautomer): Generator<Shift> {
  const bondsAt = (atom: number): number[] =>
    Array.from({ length: molecule.getConnAtoms(atom) }, (_, i) => molecule.getConnBond(atom, i));

  function* extend(atoms: readonly number[], bonds: readonly number[]): Generator<Shift> {
    const last = atoms[atoms.length - 1];
    const order = 1 + (bonds.length % 2);
    for (const bond of bondsAt(last)) {
      const next = molecule.getBondAtom(0, bond) + molecule.getBondAtom(1, bond) - last;
      if (orders[bond] !== order || atoms.includes(next)) continue;
      if (order === 2) yield { donor: atoms[0], acceptor: next, bonds: [...bonds, bond] };
      yield* extend([...atoms, next], [...bonds, bond]);
    }
  }

  for (const donor of atomsOf(molecule)) {
    if (hydrogens[donor] > 0 && bondsAt(donor).every((bond) => orders[bond] === 1)) yield* extend([donor], []);
  }
}
