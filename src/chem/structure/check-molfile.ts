import { excerpt, StructureError } from './structure-error.js';

export const COUNTS_LINE = 3;
const V3000_PREFIX = 'M  V30 ';

/**
 * Throws unless the lines are a whole V2000 or V3000 molfile, and returns its number of atoms.
 * OpenChemLib reads a damaged one as an empty or smaller molecule.
 */
export function checkMolfile(lines: readonly string[]): number {
  const versionLine = findCountsLine(lines);
  if (versionLine !== -1 && versionLine !== COUNTS_LINE) {
    fail(versionLine, 'the counts line must be line 4, after three header lines that may be blank (was it trimmed?)');
  }
  const counts = lineAt(lines, COUNTS_LINE, 'the counts line');
  const atoms = counts.includes('V3000') ? checkV3000(lines) : checkV2000(lines, counts);
  if (!lines.some(isMolfileEnd)) fail(lines.length - 1, 'it ends without "M  END"');
  return atoms;
}

/** The index of the line that names the version, or -1: the oldest molfiles name none. */
export function findCountsLine(lines: readonly string[]): number {
  return lines.slice(0, 8).findIndex((line) => /^[ \d]{6}.*V[23]000\s*$/.test(line));
}

export function isMolfileEnd(line: string): boolean {
  return line.startsWith('M  END');
}

function checkV2000(lines: readonly string[], counts: string): number {
  const [atoms, bonds] = [integerAt(counts, 0), integerAt(counts, 3)];
  if (Number.isNaN(atoms + bonds)) fail(COUNTS_LINE, `expected the atom and bond counts, found ${excerpt(counts)}`);
  let index = COUNTS_LINE + 1;
  for (let atom = 1; atom <= atoms; atom++, index++) {
    const line = lineAt(lines, index, `atom ${atom} of ${atoms}`);
    const hasPlace = [0, 10, 20].every((column) => isNumber(line.slice(column, column + 10)));
    if (!hasPlace || line.slice(31, 34).trim() === '') {
      fail(index, `expected atom ${atom} of ${atoms}, found ${excerpt(line)}`);
    }
  }
  for (let bond = 1; bond <= bonds; bond++, index++) {
    const line = lineAt(lines, index, `bond ${bond} of ${bonds}`);
    const [from, to, type] = [0, 3, 6].map((column) => integerAt(line, column));
    if (Number.isNaN(from + to + type)) fail(index, `expected bond ${bond} of ${bonds}, found ${excerpt(line)}`);
    checkBond(index, from, to, (atom) => atom >= 1 && atom <= atoms);
  }
  if (/^[ \d]{9}/.test(lines[index] ?? '')) fail(index, `there are more bonds than the ${bonds} on the counts line`);
  return atoms;
}

function checkV3000(lines: readonly string[]): number {
  const blocks: string[] = [];
  const atoms = new Set<number>();
  let bonds = 0;
  let counts: number[] | undefined;
  let index = COUNTS_LINE + 1;
  for (; lines[index]?.startsWith(V3000_PREFIX); index++) {
    let entry = lines[index].slice(V3000_PREFIX.length).trim();
    while (entry.endsWith('-')) {
      entry = entry.slice(0, -1) + lineAt(lines, ++index, 'the rest of the line').slice(V3000_PREFIX.length).trimEnd();
    }
    const [first, ...fields] = entry.split(/\s+/);
    if (first === 'BEGIN') blocks.push(fields[0] ?? fail(index, 'BEGIN names no block'));
    else if (first === 'END') blocks.pop();
    else if (first === 'COUNTS') {
      if (fields.length < 2 || !fields.slice(0, 2).every(isNumber))
        fail(index, 'COUNTS must number the atoms and the bonds');
      counts ??= fields.map(Number);
    } else if (blocks.at(-1) === 'ATOM') {
      if (!isNumber(first) || fields.length < 5) fail(index, `expected an atom, found ${excerpt(entry)}`);
      atoms.add(Number(first));
    } else if (blocks.at(-1) === 'BOND') {
      if (fields.length < 3) fail(index, `expected a bond, found ${excerpt(entry)}`);
      checkBond(index, Number(fields[1]), Number(fields[2]), (atom) => atoms.has(atom));
      bonds++;
    }
  }
  if (blocks.length > 0) fail(index - 1, `it ends inside the ${blocks.at(-1)} block`);
  if (!counts) return fail(index - 1, 'it has no COUNTS line');
  if (counts[0] !== atoms.size || counts[1] !== bonds) {
    fail(index - 1, `COUNTS says ${counts[0]} atoms and ${counts[1]} bonds, but there are ${atoms.size} and ${bonds}`);
  }
  return atoms.size;
}

function checkBond(index: number, from: number, to: number, exists: (atom: number) => boolean): void {
  for (const atom of [from, to]) if (!exists(atom)) fail(index, `the bond names atom ${atom}, which does not exist`);
  if (from === to) fail(index, `the bond joins atom ${from} to itself`);
}

function lineAt(lines: readonly string[], index: number, expected: string): string {
  return lines[index] ?? fail(lines.length - 1, `it ends before ${expected}`);
}

function integerAt(line: string, column: number): number {
  const field = line.slice(column, column + 3);
  return /^ *\d+ *$/.test(field) ? Number(field) : NaN;
}

function isNumber(field: string): boolean {
  return field.trim() !== '' && Number.isFinite(Number(field));
}

function fail(index: number, what: string): never {
  const line = Math.max(index, 0) + 1;
  throw new StructureError(`Bad molfile at its line ${line}: ${what}.`, line);
}
