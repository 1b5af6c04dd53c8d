import { detectFormat } from './read.js';

/** Below both, the slowest of 32,000 compounds from ChEBI and an HIV screen is laid out in under a tenth of a second. */
const MANY_ATOMS = 100;
const MANY_RINGS = 8;

const SMILES_PART = /\[[^\]]*\]|Cl|Br|[A-Za-z*]|%\d\d|\d/g;
const V3000_COUNTS = /^M {2}V30 COUNTS +(\d+) +(\d+)/m;
const V2000_COUNTS = /^(?:.*(?:\r\n?|\n)){3}(...)(...)/;

/**
 * Whether OpenChemLib may take long to lay a structure out, or to find its canonical form. It takes seconds for a
 * fullerene, and up to a minute for a thousand atoms. This only glances at the text, which may be malformed.
 */
export function isHard(structure: string): boolean {
  const { atoms, rings } =
    detectFormat(structure) === 'molfile' ? countsOfMolfile(structure) : countsOfSmiles(structure);
  return atoms > MANY_ATOMS || rings >= MANY_RINGS;
}

interface Counts {
  readonly atoms: number;
  readonly rings: number;
}

function countsOfSmiles(smiles: string): Counts {
  const parts = smiles.match(SMILES_PART)?.filter((part) => part !== '[H]') ?? [];
  const ringNumbers = parts.filter((part) => /^[%\d]/.test(part)).length;
  return { atoms: parts.length - ringNumbers, rings: ringNumbers / 2 };
}

function countsOfMolfile(molfile: string): Counts {
  const [, atoms, bonds] = V3000_COUNTS.exec(molfile) ?? V2000_COUNTS.exec(molfile) ?? [];
  return { atoms: Number(atoms), rings: Number(bonds) - Number(atoms) + 1 };
}
