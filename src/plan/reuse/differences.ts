import type { Pattern, PatternTerm, TriplePattern } from '../../syntax/algebra.js';
import type { Expression } from '../../syntax/expression.js';

export type Constant = Extract<Expression, { type: 'constant' }>;

/** A part of a pattern that holds constants. */
export type Holder = TriplePattern | Constant;

/** Each holder of one pattern that differs in another, and what stands in its place there. */
export type Differences = Map<Holder, Holder>;

/** Undefined if the patterns differ in more than the subjects and objects of triples, and the constants of expressions. */
export function differences(known: Pattern, pattern: Pattern): Differences | undefined {
  const found: Differences = new Map();
  return areAlike(known, pattern, found) ? found : undefined;
}

type Node = Record<string, unknown>;

/** Requests of one shape share all their nodes but those above a constant, so few are visited. */
function areAlike(known: unknown, other: unknown, found: Differences): boolean {
  if (known === other) return true;
  if (typeof known !== 'object' || typeof other !== 'object' || known === null || other === null) return false;
  if (Array.isArray(known)) {
    if (!Array.isArray(other) || known.length !== other.length) return false;
    for (let i = 0; i < known.length; i++) if (!areAlike(known[i], other[i], found)) return false;
    return true;
  }
  const [a, b] = [known as Node, other as Node];
  if (a.type !== b.type) return false;
  if (a.type === 'constant' || a.predicate !== undefined) {
    found.set(known as Holder, other as Holder);
    return a.type === 'constant' || haveOneShape(known as TriplePattern, other as TriplePattern);
  }
  for (const key in a) if (!areAlike(a[key], b[key], found)) return false;
  for (const key in b) if (!(key in a)) return false;
  return true;
}

function haveOneShape(a: TriplePattern, b: TriplePattern): boolean {
  return isSame(a.predicate, b.predicate) && mayReplace(a.subject, b.subject) && mayReplace(a.object, b.object);
}

function mayReplace(a: PatternTerm, b: PatternTerm): boolean {
  return isSame(a, b) || (isPlainConstant(a) && isPlainConstant(b));
}

function isSame(a: PatternTerm, b: PatternTerm): boolean {
  const isNamed = a.termType === 'Variable' || a.termType === 'NamedNode';
  return a === b || (isNamed && a.termType === b.termType && a.value === b.value);
}

/** A longer text is not worth keeping in memory for a plan's sake. */
const LONGEST_CONSTANT = 1024;

export function isPlainConstant(term: PatternTerm): boolean {
  return term.termType !== 'Variable' && term.termType !== 'Quad' && term.value.length <= LONGEST_CONSTANT;
}
