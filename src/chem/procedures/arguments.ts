import { TercetError } from '../../terms/errors.js';
import type { Term } from '../../terms/factory.js';
import { factsOf } from '../../terms/facts.js';
import { isNumericKind, Kind } from '../../terms/kind.js';
import { excerpt } from '../structure/structure-error.js';

/* Each reads a term as what its name says, or throws a `QUERY` error that names the parameter or argument. */

export function text(term: Term, name: string): string {
  return term.termType === 'Literal' ? term.value : refuse(term, name, 'a literal');
}

export function flag(term: Term, name: string): boolean {
  const { kind, value } = factsOf(term);
  return kind === Kind.Boolean ? value === 1 : refuse(term, name, 'true or false');
}

export function number(term: Term, name: string): number {
  const { kind, value } = factsOf(term);
  return isNumericKind(kind) ? value : refuse(term, name, 'a number');
}

export function ratio(term: Term, name: string): number {
  const value = number(term, name);
  return value >= 0 && value <= 1 ? value : refuse(term, name, 'from 0 to 1');
}

/** A negative number stands for no limit. */
export function limit(term: Term, name: string): number {
  const value = number(term, name);
  if (!Number.isInteger(value)) refuse(term, name, 'a whole number');
  return value < 0 ? Infinity : value;
}

export function refuse(term: Term, name: string, expected: string): never {
  const kind = factsOf(term).kind;
  const isBare = isNumericKind(kind) || kind === Kind.Boolean;
  const shown = term.termType === 'NamedNode' ? `<${term.value}>` : isBare ? term.value : excerpt(term.value);
  throw new TercetError('QUERY', `${name} must be ${expected}, not ${shown}.`);
}

/** Reads a structure. A bad one is an error if it is a constant, and a warning and nothing if it comes from a row. */
export function readOrWarn<Result>(
  read: () => Result,
  isConstant: boolean,
  warn: (message: string) => void,
): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (isConstant || !(error instanceof TercetError) || error.code !== 'QUERY') throw error;
    warn(error.message);
    return undefined;
  }
}
