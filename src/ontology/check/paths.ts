/** Which arcs a path can begin and end with, and the steps in it that can't meet. */
import type { PropertyPath } from '../../syntax/algebra.js';
import { isNullable, type Step } from '../../syntax/paths.js';
import type { Span } from '../../syntax/span.js';
import { ANYTHING, SUBJECT, type Constraint, type Constraints } from './constraints.js';
import type { Report } from './context.js';

/** One end of an arc. */
export interface Tip {
  readonly step: Step;
  readonly end: 'domain' | 'range';
}

/** Where a walk of one arc or more along the path can begin, or finish. */
export function tipsOf(path: PropertyPath, side: 'first' | 'last'): Tip[] {
  switch (path.type) {
    case 'link':
    case 'negatedSet':
      return [{ step: path, end: side === 'first' ? 'domain' : 'range' }];
    case 'inverse':
      return tipsOf(path.path, side === 'first' ? 'last' : 'first');
    case 'alternative':
      return path.paths.flatMap((option) => tipsOf(option, side));
    case 'sequence': {
      const parts = side === 'first' ? path.paths : path.paths.toReversed();
      const needed = parts.findIndex((part) => !isNullable(part));
      return (needed < 0 ? parts : parts.slice(0, needed + 1)).flatMap((part) => tipsOf(part, side));
    }
    default:
      return tipsOf(path.path, side);
  }
}

/** What holds of a node that is at one of the tips. */
export function constraintAt(tips: readonly Tip[], constraints: Constraints): Constraint {
  return constraints.either(
    tips.map(({ step, end }) => {
      if (step.type === 'link') return constraints.endOf(step.iri, end);
      return end === 'domain' ? SUBJECT : ANYTHING;
    }),
  );
}

/** Reports each step that can follow nothing that comes before it, and each repetition that can't repeat. */
export function checkSteps(path: PropertyPath, span: Span | undefined, constraints: Constraints, report: Report): void {
  const meet = (before: readonly Tip[], after: readonly Tip[], fault: string): void => {
    const [arriving, leaving] = [constraintAt(before, constraints), constraintAt(after, constraints)];
    if (constraints.agree([arriving, leaving])) return;
    const { step } = after[0];
    report({
      code: 'path-disjoint',
      message: `${fault}: ${arriving.describe()} is disjoint with ${leaving.describe()}.`,
      span: (step.type === 'link' ? step.span : undefined) ?? span,
    });
  };

  if (path.type === 'sequence') {
    // While all the steps so far can be skipped, the next may start the path and need meet nothing.
    let before: Tip[] | undefined;
    for (const part of path.paths) {
      if (before) meet(before, tipsOf(part, 'first'), "This step can't follow the one before it");
      if (isNullable(part)) before?.push(...tipsOf(part, 'last'));
      else before = tipsOf(part, 'last');
    }
  } else if (path.type === 'zeroOrMore' || path.type === 'oneOrMore') {
    meet(tipsOf(path, 'last'), tipsOf(path, 'first'), "This step can't repeat");
  }
  const parts = 'paths' in path ? path.paths : 'path' in path ? [path.path] : [];
  for (const part of parts) checkSteps(part, span, constraints, report);
}
