import type * as OpenChemLib from 'openchemlib';
import { requireLibrary } from '#chem-platform';
import { TercetError } from '../terms/errors.js';

export type Molecule = OpenChemLib.Molecule;

let loaded: typeof OpenChemLib | undefined;

/** Loads OpenChemLib, a megabyte of code. Gives no promise if it is there already. */
export function loadLibrary(): Promise<void> | undefined {
  return loaded ? undefined : import('openchemlib').then((module) => void (loaded ??= module));
}

export function library(): typeof OpenChemLib {
  loaded ??= requireLibrary();
  if (loaded) return loaded;
  throw new TercetError('USAGE', 'Chemistry is not loaded yet, and querySync cannot wait: use await db.query(…) once.');
}
