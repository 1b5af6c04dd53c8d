/** OpenChemLib can't pause, and takes seconds to lay out or compare a hard structure. */
import { cutOffAfter } from '#cut-off';
import type { Deadline } from '../eval/expressions/custom.js';
import { library } from './library.js';
import { isHard } from './structure/hardness.js';

/** In characters. */
const LONG_STRUCTURE = 200;

let isPrimed = false;

/** The library fills its tables on first use, and would be left with half of one if that were cut off. */
function prime(): void {
  const { Molecule, MoleculeProperties, CanonizerUtil, SSSearcher } = library();
  const molecule = Molecule.fromSmiles('C/C=C/[C@H](N)c1ccccc1C1CCCCCCCCC1=O');
  Molecule.fromIDCode(CanonizerUtil.getIDCode(molecule, CanonizerUtil.TAUTOMER)).toIsomericSmiles();
  Molecule.fromMolfile(molecule.toMolfile()).toSVG(100, 100);
  molecule.getMolecularFormula();
  new MoleculeProperties(molecule);
  new SSSearcher().setMolecule(molecule);
  isPrimed = true;
}

/** Ends the work when the query's time is up. It must not use `findKeys`, whose matcher others share. */
export function inTime<Result>(deadline: Deadline | undefined, work: () => Result): Result {
  if (deadline === undefined || deadline.timeLeft === Infinity) return work();
  if (!isPrimed) prime();
  const outcome = cutOffAfter(deadline.timeLeft, work);
  // A timer may fire a little early.
  while (!outcome) deadline.check();
  return outcome.result;
}

/** The same for work that is quick unless the structure is long or hard. Cutting off has a cost of its own. */
export function inTimeIfHard<Result>(deadline: Deadline | undefined, structure: string, work: () => Result): Result {
  return structure.length > LONG_STRUCTURE || isHard(structure) ? inTime(deadline, work) : work();
}
