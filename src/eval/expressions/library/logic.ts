import { effectiveBooleanValue, equalValues } from '../../../terms/compare.js';
import type { Term } from '../../../terms/factory.js';
import { booleanLiteral } from '../../../terms/values.js';

type Outcome = Term | undefined;

/** `||` if one true operand decides, and `&&` if one false one does. Otherwise an error prevails. */
function connect(decisive: boolean, truths: readonly (boolean | undefined)[]): Outcome {
  if (truths.includes(decisive)) return booleanLiteral(decisive);
  return truths.includes(undefined) ? undefined : booleanLiteral(!decisive);
}

/** The forms that may have a value though an argument has none. */
export const functionalForms = {
  '||': (args) => connect(true, args.map(effectiveBooleanValue)),
  '&&': (args) => connect(false, args.map(effectiveBooleanValue)),
  '!'([operand]) {
    const truth = effectiveBooleanValue(operand);
    return truth === undefined ? undefined : booleanLiteral(!truth);
  },
  in: ([tested, ...members]) =>
    connect(
      true,
      members.map((member) => tested && member && equalValues(tested, member)),
    ),
  bound: ([operand]) => booleanLiteral(operand !== undefined),
  if([condition, then, otherwise]) {
    const truth = effectiveBooleanValue(condition);
    return truth === undefined ? undefined : truth ? then : otherwise;
  },
  coalesce: (args) => args.find((arg) => arg !== undefined),
} satisfies Record<string, (args: readonly Outcome[]) => Outcome>;

export type FunctionalForm = keyof typeof functionalForms;

export function isFunctionalForm(name: string): name is FunctionalForm {
  return Object.hasOwn(functionalForms, name);
}
