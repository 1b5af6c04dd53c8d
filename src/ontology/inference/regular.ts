import { branchesOf, chain, either, having, repeated, subjectsOf } from './definition.js';
import type { Definition, Subject } from './definition.js';

/**
 * Solves a definition that names itself, where repetition can say the same: `X = B | L/X | X/R | X/M/X` is
 * `Y/(M/Y)*`, with `Y = L* /B/R*`. This covers the property chains that OWL 2 calls regular. For a class, `L/X` is having
 * an arc to a member. Undefined for any other recursion.
 */
export function solveRegular(subject: Subject, definition: Definition): Definition | undefined {
  const isItself = (part: Definition | undefined): boolean =>
    part?.type === 'named' && part.subject === subject && !part.backwards;
  const isRecursive = (part: Definition): boolean => subjectsOf(part).includes(subject);
  const [base, left, right, middle]: Definition[][] = [[], [], [], []];
  let isTransitive = false;
  for (const branch of branchesOf(definition)) {
    if (!isRecursive(branch)) base.push(branch);
    else if (branch.type === 'chain' || branch.type === 'having') {
      const [starts, ends] = [isItself(branch.parts[0]), isItself(branch.parts.at(-1))];
      const rest = branch.parts.slice(Number(starts), ends ? -1 : undefined);
      if (rest.some(isRecursive)) return undefined;
      if (rest.length === 0) isTransitive = true;
      else (starts && ends ? middle : starts ? right : left).push(chain(rest));
    } else if (!isItself(branch)) return undefined;
  }

  let solved = either(base);
  const before = repeated(either(left));
  if (subject.kind === 'class') return either([solved, having(before, solved)]);
  solved = either([solved, chain([before, solved])]);
  solved = either([solved, chain([solved, repeated(either(right))])]);
  solved = either([solved, chain([solved, repeated(chain([either(middle), solved]))])]);
  return isTransitive ? repeated(solved) : solved;
}
