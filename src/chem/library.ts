import type * as OpenChemLib from 'openchemlib';
import { TercetError } from '../terms/errors.js';

export type Molecule = OpenChemLib.Molecule;

let loaded: typeof OpenChemLib | undefined;

/** Loads OpenChemLib, a megabyte of code. Await it once before calling anything that reads a structure. */
export async function loadLibrary(): Promise<void> {
  loaded ??= await import('openchemlib');
}

export function library(): typeof OpenChemLib {
  if (!loaded) throw new TercetError('USAGE', 'OpenChemLib is not loaded yet: await loadLibrary() first.');
  return loaded;
}
