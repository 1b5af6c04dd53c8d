import { TercetError } from '../terms/errors.js';
import { perceive } from './graph/perceive.js';
import type { Molecule } from './library.js';
import { atomsOf } from './match/fragment.js';
import { locate, type Location } from './match/locate.js';
import { NO_PARENT } from './match/pattern.js';
import type { Query } from './match/query.js';
import { readStructure } from './structure/read.js';

/** OpenChemLib's `cESRTypeAbs`. */
const ABSOLUTE = 0;

/** The most room that a picture may take, in pixels. */
export interface PictureSize {
  readonly width?: number;
  readonly height?: number;
}

export interface PictureOptions extends PictureSize {
  /** Marks one place where this query matches, if there is one. */
  readonly highlight?: Query;
  /** Called during a long match, and may throw. */
  readonly check?: () => void;
}

/** An SVG drawing of a structure. The same arguments give the same text. */
export function picture(structure: string, options: PictureOptions = {}): string {
  const { width = 300, height = 200, highlight, check } = options;
  if (![width, height].every((length) => length >= 16 && length <= 10_000)) {
    throw new TercetError('QUERY', `A picture's sides must be 16 to 10000 pixels long, not ${width} and ${height}.`);
  }
  const molecule = readStructure(structure, { coordinates: true });
  if (atomsOf(molecule).some((atom) => molecule.getAtomZ(atom) !== 0)) molecule.inventCoordinates();
  const location = highlight && locate(structure, perceive(molecule), highlight, check);
  if (location) mark(molecule, location);
  const style = { autoCrop: true, suppressChiralText: true, suppressCIPParity: true, noStereoProblem: true };
  // "abs" beside a stereocentre tells something only where others are racemic or relative.
  const suppressESR = atomsOf(molecule).every((atom) => molecule.getAtomESRType(atom) === ABSOLUTE);
  const svg = molecule.toSVG(Math.round(width), Math.round(height), 'molecule', { ...style, suppressESR });
  // These invisible shapes are for an editor's mouse events.
  return svg.replace(/^ *<\w+ id="[^"]*" class="event".*\n/gm, '');
}

function mark(molecule: Molecule, { pattern, atoms }: Location): void {
  pattern.steps.forEach(({ parent, closures }, step) => {
    if (parent === NO_PARENT) return;
    for (const other of [parent, ...closures.filter((_, i) => i % 2 === 0)]) {
      molecule.setBondBackgroundHiliting(molecule.getBond(atoms[step], atoms[other]), true);
    }
  });
  // An atom on its own has no bond to mark.
  if (atoms.length === 1) molecule.setAtomSelection(atoms[0], true);
}
