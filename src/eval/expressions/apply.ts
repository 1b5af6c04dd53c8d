import type { BuiltIn } from '../../syntax/expression.js';
import type { Term } from '../../terms/factory.js';
import { casts } from './library/casts.js';
import { dateFunctions } from './library/dates.js';
import { generators } from './library/generators.js';
import { functionalForms, isFunctionalForm, type FunctionalForm } from './library/logic.js';
import { mintingFunctions } from './library/minting.js';
import type { Operation } from './library/operation.js';
import { operators } from './library/operators.js';
import { stringFunctions } from './library/strings.js';
import { termFunctions } from './library/terms.js';
import type { Watch } from './regex/backtrack.js';

// What expressions mean, a term at a time. `undefined` is an unbound variable or an error, going in and coming out.

export { effectiveBooleanValue } from '../../terms/compare.js';
export { compareTerms } from '../../terms/order.js';

/** The built-ins that are an error if any argument is. */
export const operations: Readonly<Record<Exclude<BuiltIn, FunctionalForm>, Operation>> = {
  ...operators,
  ...termFunctions,
  ...stringFunctions,
  ...dateFunctions,
  ...generators,
  ...mintingFunctions,
};

/** `now` and `bnode` give a new term at each call: it is for the caller to keep one for the query or the solution. */
export function applyBuiltIn(name: BuiltIn, args: readonly (Term | undefined)[], watch?: Watch): Term | undefined {
  if (isFunctionalForm(name)) return functionalForms[name](args);
  return args.every((arg) => arg !== undefined) ? operations[name].apply(watch, args as Term[]) : undefined;
}

export function applyCast(iri: string, term: Term | undefined): Term | undefined {
  return term && casts.get(iri)?.(term);
}
