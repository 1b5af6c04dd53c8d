/** All that matching needs to know of an atom. A million molecules have only a few thousand kinds between them. */
export interface AtomKind {
  readonly element: number;
  readonly charge: number;
  /** 0 for natural abundance. */
  readonly mass: number;
  readonly radical: number;
  /** Neighbours in the graph, but for those across a metal-ligand bond. */
  readonly degree: number;
  /** Neighbours that are not hydrogen of any isotope. */
  readonly heavyDegree: number;
  readonly hydrogens: number;
  /** The two words of `atom-features.ts`. */
  readonly low: number;
  readonly high: number;
  /** A `ringSizeBit` for each ring that the atom is in. */
  readonly rings: number;
  readonly smallestRing: number;
  /** Whether it is in a generic structure, whose free valences are open rather than filled with hydrogen. */
  readonly open: boolean;
  /** The elements that it may be or, with `ANY_ELEMENT`, may not be. Mostly empty. */
  readonly list: readonly number[];
}

const numbers = new Map<string, number>();
const kinds: AtomKind[] = [];

/** The kinds seen by this thread, by number. The numbers are not stable, so they are never stored. */
export const atomKinds: readonly AtomKind[] = kinds;

export function numberKind(kind: AtomKind): number {
  const key = spellKind(kind);
  let number = numbers.get(key);
  if (number === undefined) numbers.set(key, (number = kinds.push(kind) - 1));
  return number;
}

/** The stored form of a kind. */
export function spellKind(kind: AtomKind): string {
  const { element, charge, mass, radical, degree, heavyDegree, hydrogens, low, high, rings, smallestRing } = kind;
  const atom = `${element},${charge},${mass},${radical},${degree},${heavyDegree},${hydrogens}`;
  const spelling = `${atom},${low},${high},${rings},${smallestRing},${kind.open ? 1 : 0}`;
  return kind.list.length === 0 ? spelling : `${spelling},${kind.list.join()}`;
}

export function parseKind(spelling: string): AtomKind {
  const [
    element,
    charge,
    mass,
    radical,
    degree,
    heavyDegree,
    hydrogens,
    low,
    high,
    rings,
    smallestRing,
    open,
    ...list
  ] = spelling.split(',').map(Number);
  // Spelt out, so that all kinds have one hidden class.
  // oxfmt-ignore
  return { element, charge, mass, radical, degree, heavyDegree, hydrogens, low, high, rings, smallestRing, open: open === 1, list };
}
