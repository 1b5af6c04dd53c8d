import { TercetError } from '../../terms/errors.js';
import { library, type Molecule } from '../library.js';

/*
 * OpenChemLib's 64 bits of atom query features, as two words. Most bits rule a value out, such as "not one hydrogen".
 * A real atom rules out every value but its own, so it matches when it has all the bits of the query's atom.
 */

/** The low word. */
export const ANY_ELEMENT = 1;
export const AROMATIC = 1 << 1;
export const NOT_AROMATIC = 1 << 2;
export const NO_MORE_NEIGHBOURS = 1 << 11;
export const MORE_NEIGHBOURS = 1 << 12;
export const MATCH_STEREO = 1 << 13;
export const SMALLEST_RING_SHIFT = 22;
export const EXCLUDE_GROUP = 1 << 29;

/** A count with one "not this value" bit for each value. The last one stands for all higher values too. */
export interface Counter {
  readonly shift: number;
  readonly values: number;
}

/** Its values are 0, 2, 3 and 4 ring bonds. */
export const RING_BONDS: Counter = { shift: 3, values: 4 };
export const HYDROGENS: Counter = { shift: 7, values: 4 };
export const PI_ELECTRONS: Counter = { shift: 14, values: 3 };
export const NEIGHBOURS: Counter = { shift: 17, values: 5 };
/** Its values are negative, none and positive. */
export const CHARGE_SIGN: Counter = { shift: 25, values: 3 };

/** The high word. Its first bits are ring sizes, of which the atom must have one: none, 3 to 7, and larger. */
export const RING_SIZES = 0x7f;
export const SMALL_RING_SIZES = 0x3e;
export const ELECTRONEGATIVE_NEIGHBOURS: Counter = { shift: 7, values: 5 };
export const HETERO_AROMATIC = 1 << 14;

export function allBits({ shift, values }: Counter): number {
  return ((1 << values) - 1) << shift;
}

export function exactly(counter: Counter, value: number): number {
  return allBits(counter) & ~(1 << (counter.shift + Math.min(value, counter.values - 1)));
}

export function atLeast({ shift, values }: Counter, value: number): number {
  return ((1 << Math.min(value, values - 1)) - 1) << shift;
}

export function ringSizeBit(size: number): number {
  return size === 0 ? 1 : 1 << (Math.min(size, 8) - 2);
}

/** A Java `long` as compiled to JavaScript: a number, or three parts of 22 bits. */
type Long = number | { l: number; m: number; h: number };
type Fields = Record<string, Record<string, Long[]>>;

let featuresPath: [outer: string, inner: string] | undefined;

/**
 * An atom's query features. The library's getter leaves some out ("any element" among them), so they are read from the
 * molecule's own field.
 */
export function queryFeaturesOf(molecule: Molecule, atom: number): [low: number, high: number] {
  if (!molecule.isFragment()) return [0, 0];
  const [outer, inner] = (featuresPath ??= findFeaturesField());
  const long = (molecule as unknown as Fields)[outer][inner][atom];
  if (typeof long === 'number') return [long | 0, Math.floor(long / 2 ** 32)];
  return [long.l | (long.m << 22), (long.m >>> 10) | (long.h << 12)];
}

/** The field's name is minified and differs between releases, so look for where a known value lands. */
function findFeaturesField(): [string, string] {
  const marker = 0x2a5554;
  const probe = new (library().Molecule)(1, 1);
  probe.setAtomQueryFeature(probe.addAtom(6), marker, true);
  for (const [outer, fields] of Object.entries(probe as unknown as Fields)) {
    for (const [inner, value] of Object.entries(fields ?? {})) {
      if (Array.isArray(value) && value[0] === marker) return [outer, inner];
    }
  }
  throw new TercetError('USAGE', 'This release of OpenChemLib is not supported: install openchemlib 9.26.');
}
