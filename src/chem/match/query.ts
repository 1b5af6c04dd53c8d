import type { Deadline } from '../../eval/expressions/custom.js';
import { TercetError } from '../../terms/errors.js';
import { allBits, ANY_ELEMENT, CHARGE_SIGN } from '../graph/atom-features.js';
import { type AtomKind, atomKinds, numberKind } from '../graph/atom-kinds.js';
import { AROMATIC_BOND, BOND_TYPES, DELOCALIZED, DOUBLE } from '../graph/bond-features.js';
import type { Graph } from '../graph/graph.js';
import { perceive } from '../graph/perceive.js';
import { inTime, inTimeIfHard } from '../in-time.js';
import { library, type Molecule } from '../library.js';
import { checkValences } from '../structure/check-valences.js';
import { detectFormat, readCompound, readStructure } from '../structure/read.js';
import type { StructureFormat } from '../structure/structure-error.js';
import { type Comparisons, sameHydrogens, sameSkeleton, sharedTests, testsOfFitting } from './atom-test.js';
import { atomsOf, needsLibrary, requireStereo, toFragment, withoutExcludeGroups } from './fragment.js';
import { planSteps, type Step } from './pattern.js';
import { Screener } from './screen.js';
import { otherTautomers } from './tautomers.js';

/** Charges, isotopes and radicals default to `stated`, as in `SSSearcher`, or to `strict` when `exact`. */
export interface QueryOptions extends Partial<Comparisons> {
  readonly format?: StructureFormat | undefined;
  /** The whole molecule must be the query. */
  readonly exact?: boolean;
  readonly tautomers?: boolean;
  readonly strictStereo?: boolean;
  readonly deadline?: Deadline;
}

/** One way to match a query, in stages of growing cost. A molecule must pass them all. */
export interface Pattern {
  readonly screen: readonly number[];
  /** The number of atoms, where only one will do. */
  readonly atomCount?: number | undefined;
  readonly admits?: (graph: Graph) => boolean;
  readonly steps: readonly Step[];
  /** What only OpenChemLib can check, given a compound's structure. Undefined if it must be asked again later. */
  readonly confirms?: ((structure: string) => boolean | undefined) | undefined;
}

/** A molecule is a hit if it matches any of the patterns. */
export type Query = readonly Pattern[];

type Settings = Comparisons & { readonly strictStereo: boolean; readonly deadline: Deadline | undefined };

const screener = new Screener();

/** Throws a `QUERY` error if the text is no structure. */
export function compileQuery(text: string, options: QueryOptions = {}): Query {
  return inTimeIfHard(options.deadline, text, () => compile(text, options));
}

function compile(text: string, options: QueryOptions): Query {
  const { format, exact = false, tautomers = false, strictStereo = false, deadline } = options;
  const usual = exact ? 'strict' : 'stated';
  const { charges = usual, isotopes = usual, radicals = usual } = options;
  const settings = { charges, isotopes, radicals, strictStereo, deadline };

  let molecule = readStructure(text, { format, coordinates: strictStereo });
  if ((format ?? detectFormat(text)) === 'SMILES' && !molecule.isFragment()) checkValences(molecule, text);
  // Laying a SMILES out also drops most of its `[H]`, and what `SSSearcher` finds depends on that.
  if (!strictStereo && (molecule.getAllAtoms() > molecule.getAtoms() || needsLibrary(molecule))) {
    molecule = readStructure(text, { format, coordinates: true });
  }
  if (isotopes === 'ignored') molecule.stripIsotopInfo();

  if (exact) return (tautomers ? [false, true] : [false]).map((shifted) => exactPattern(molecule, settings, shifted));
  if (tautomers && molecule.isFragment()) {
    throw new TercetError('QUERY', 'Tautomers can be found only for a plain structure, not for SMARTS or wildcards.');
  }
  const forms = [molecule, ...(tautomers ? otherTautomers(molecule) : [])];
  return forms.map((form) => substructurePattern(toFragment(form), settings));
}

function substructurePattern(fragment: Molecule, settings: Settings): Pattern {
  if (settings.strictStereo) requireStereo(fragment);
  const graph = perceive(withoutExcludeGroups(fragment));
  // A five-membered aromatic ring has fixed double bonds, which are delocalized once a benzene ring is fused to it.
  graph.bond = graph.bond.map((bond) => (bond & DOUBLE && bond & AROMATIC_BOND ? bond | DELOCALIZED : bond));
  if (settings.charges === 'ignored') changeKinds(graph, ({ low }) => ({ low: low & ~allBits(CHARGE_SIGN) }));
  return {
    screen: screener.ofPattern(graph),
    steps: planSteps(graph, testsOfFitting(settings)),
    confirms: needsLibrary(fragment) ? confirming(librarySearch(fragment, settings), settings) : undefined,
  };
}

/** The test gets a molecule with coordinates, and may change it. */
function confirming(test: (molecule: Molecule) => boolean, { deadline }: Settings): Pattern['confirms'] {
  return (structure) => inTime(deadline, () => test(readCompound(structure, true)));
}

function librarySearch(fragment: Molecule, { charges, isotopes, radicals }: Settings): (molecule: Molecule) => boolean {
  const options = { matchAtomCharge: charges === 'strict', matchAtomMass: isotopes === 'strict' };
  const searcher = new (library().SSSearcher)(options);
  searcher.setFragment(neutralize(fragment, charges === 'ignored', radicals === 'ignored'));
  return (molecule) => {
    searcher.setMolecule(molecule);
    return searcher.isFragmentInMolecule();
  };
}

/** With `shifted`, matches the skeleton alone, and leaves it to OpenChemLib to say which isomers are tautomers. */
function exactPattern(molecule: Molecule, settings: Settings, shifted: boolean): Pattern {
  const graph = perceive(molecule);
  const size = skeletonSize(graph);
  graph.bond = graph.bond.map((bond) => (shifted ? BOND_TYPES : bond & BOND_TYPES));
  changeKinds(graph, ({ low }) => ({ low: low & ANY_ELEMENT, rings: 0 }));
  const fits = (query: AtomKind, target: AtomKind): boolean =>
    sameSkeleton(query, target, settings) && (shifted || sameHydrogens(query, target));
  let code: string | undefined;
  const sameCode = (other: Molecule): boolean =>
    identityCode(other, settings, shifted) === (code ??= identityCode(molecule.getCompactCopy(), settings, shifted));
  return {
    screen: screener.ofPattern(graph),
    atomCount: settings.isotopes === 'strict' ? graph.atomCount : undefined,
    admits: (target) => skeletonSize(target) === size,
    steps: planSteps(graph, sharedTests(fits)),
    confirms: shifted || settings.strictStereo ? confirming(sameCode, settings) : undefined,
  };
}

/** Deuterium and tritium are atoms of the graph, but are counted among their neighbour's hydrogens. */
function skeletonSize(graph: Graph): number {
  let size = 0;
  for (let atom = 0; atom < graph.atomCount; atom++) {
    const { element, mass, heavyDegree } = atomKinds[graph.kind[atom]];
    if (element !== 1 || mass === 0 || heavyDegree !== 1) size++;
  }
  return size;
}

/** A canonical code without the labels that may differ. The matcher has compared those that the query states. */
function identityCode(molecule: Molecule, settings: Settings, shifted: boolean): string {
  const { CanonizerUtil } = library();
  if (settings.isotopes !== 'strict') molecule.stripIsotopInfo();
  neutralize(molecule, settings.charges !== 'strict', settings.radicals !== 'strict');
  const tautomer = settings.strictStereo ? CanonizerUtil.TAUTOMER : CanonizerUtil.NOSTEREO_TAUTOMER;
  return CanonizerUtil.getIDCode(molecule, shifted ? tautomer : CanonizerUtil.NORMAL);
}

function neutralize(molecule: Molecule, charges: boolean, radicals: boolean): Molecule {
  for (const atom of atomsOf(molecule)) {
    if (charges) molecule.setAtomCharge(atom, 0);
    if (radicals) molecule.setAtomRadical(atom, 0);
  }
  return molecule;
}

function changeKinds(graph: Graph, change: (kind: AtomKind) => Partial<AtomKind>): void {
  for (let atom = 0; atom < graph.atomCount; atom++) {
    const kind = atomKinds[graph.kind[atom]];
    graph.kind[atom] = numberKind({ ...kind, ...change(kind) });
  }
}
