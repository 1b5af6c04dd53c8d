import type { Term } from '../../../terms/factory.js';
import type { BuiltIn } from '../../../syntax/expression.js';

/** A function from terms to a term. Giving nothing is an expression error. */
export type Operation = (...args: Term[]) => Term | undefined;

export type Operations = Partial<Record<BuiltIn, Operation>>;
