import { messageOf } from '../../terms/errors.js';
import { library, type Molecule } from '../library.js';
import { checkMolfile, isMolfileEnd } from './check-molfile.js';
import { checkSmiles } from './check-smiles.js';
import { excerpt, StructureError, type StructureFormat } from './structure-error.js';

export interface ReadOptions {
  /** Detected when left out. */
  readonly format?: StructureFormat | undefined;
  /** Gives a SMILES coordinates, which drawing and stereo need. It takes some thirty times as long as reading. */
  readonly coordinates?: boolean;
}

const SMARTS_ONLY = /[~!;,&]|\$\(|\[\d*#|\[(?:[aA]|[^\]]*[DXRrv]\d[^\]]*)\]/;
/** ChemAxon's extension, which OpenChemLib does not interpret. */
const SMILES_EXTENSION = /\s+\|[^|]*\|$/;

/** Text that is both SMILES and SMARTS counts as SMILES. */
export function detectFormat(text: string): StructureFormat {
  if (/[\n\r]/.test(text.trim()) || /V[23]000/.test(text)) return 'molfile';
  return SMARTS_ONLY.test(bareSmiles(text)) ? 'SMARTS' : 'SMILES';
}

/** Reads a structure, or throws a `StructureError` that says what is wrong with it. */
export function readStructure(text: string, options: ReadOptions = {}): Molecule {
  const { format = detectFormat(text), coordinates = false } = options;
  if (text.trim() === '') throw new StructureError(`The ${options.format ?? 'structure'} is empty.`);
  const molecule = format === 'molfile' ? readMolfile(text) : readSmiles(bareSmiles(text), format, coordinates);
  molecule.ensureHelperArrays(library().Molecule.cHelperRings);
  return molecule;
}

/** Reads a stored structure, which is a SMILES or a molfile, never a pattern. */
export function readCompound(text: string, coordinates = false): Molecule {
  return readStructure(text, { format: detectFormat(text) === 'molfile' ? 'molfile' : 'SMILES', coordinates });
}

export function bareSmiles(text: string): string {
  return text.trim().replace(SMILES_EXTENSION, '');
}

function readSmiles(text: string, format: 'SMILES' | 'SMARTS', coordinates: boolean): Molecule {
  checkSmiles(text, format);
  const { Molecule } = library();
  try {
    const smartsMode = format === 'SMARTS' ? 'smarts' : 'smiles';
    return Molecule.fromSmiles(text, { smartsMode, noCoordinates: !coordinates });
  } catch (thrown) {
    throw new StructureError(`OpenChemLib cannot read the ${format} ${excerpt(text)}: ${libraryMessage(thrown)}`);
  }
}

function readMolfile(text: string): Molecule {
  const lines = text.replace(/[\r\n]+$/, '').split(/\r\n?|\n/);
  const atoms = checkMolfile(lines);
  if (atoms === 0) throw new StructureError('The molfile has no atoms.');
  const { Molecule } = library();
  let molecule: Molecule;
  try {
    molecule = Molecule.fromMolfile([...lines.slice(0, lines.findIndex(isMolfileEnd)), 'M  END', ''].join('\n'));
  } catch (thrown) {
    throw new StructureError(`OpenChemLib cannot read the molfile: ${libraryMessage(thrown)}`);
  }
  if (molecule.getAllAtoms() === 0) {
    throw new StructureError('OpenChemLib cannot read the molfile: it has a bad property line or an unknown block.');
  }
  return molecule;
}

/** Without the name of the minified Java class that threw it. */
function libraryMessage(thrown: unknown): string {
  return messageOf(thrown).replace(/^Class\$\w+: (SmilesParser: )?/, '');
}
