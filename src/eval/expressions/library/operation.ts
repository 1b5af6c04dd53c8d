import type { Term } from '../../../terms/factory.js';
import type { BuiltIn } from '../../../syntax/expression.js';
import type { Watch } from '../regex/backtrack.js';

/** A function from terms to a term. Giving nothing is an expression error. */
export type Operation = (this: Watch | void, ...args: Term[]) => Term | undefined;

export type Operations = Partial<Record<BuiltIn, Operation>>;
