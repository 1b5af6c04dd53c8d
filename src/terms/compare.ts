import { compareCodePoints } from './code-points.js';
import { factsOf } from './facts.js';
import type { Term } from './factory.js';
import { isNumericKind, Kind } from './kind.js';
import { termKey } from './term-key.js';
import { booleanOf, durationOf, isSimple, momentOf, numericOf } from './values.js';
import { compareDurations } from './xsd/duration.js';
import { compareMoments } from './xsd/moment.js';
import { compareNumerics } from './xsd/numeric.js';

// SPARQL's comparison operators. No answer is a type error.

export function sameTerm(a: Term, b: Term): boolean {
  return a.value === b.value && termKey(a) === termKey(b);
}

/** What `<` and its kin see: the sign of `a - b`, or NaN if all of them are false. */
export function compareValues(a: Term, b: Term): number | undefined {
  if (a.termType !== 'Literal' || b.termType !== 'Literal') return undefined;
  if (isSimple(a)) return isSimple(b) ? compareCodePoints(a.value, b.value) : undefined;

  const number = numericOf(a);
  if (number !== undefined) {
    const other = numericOf(b);
    return other && compareNumerics(number, other);
  }
  const moment = momentOf(a);
  if (moment !== undefined) {
    const other = momentOf(b);
    return other?.type === moment.type ? compareMoments(moment.value, other.value) : undefined;
  }
  const duration = durationOf(a);
  if (duration !== undefined) {
    const other = durationOf(b);
    const signs = other && compareDurations(duration, other);
    return signs?.every((sign) => sign === signs[0]) ? signs[0] : undefined;
  }
  const truth = booleanOf(a);
  const other = booleanOf(b);
  return truth === undefined || other === undefined ? undefined : Number(truth) - Number(other);
}

/** SPARQL's `=`. Values of different known types are unequal; a literal whose value is unknown may equal any other. */
export function equalValues(a: Term, b: Term): boolean | undefined {
  if (a.termType === 'Quad' && b.termType === 'Quad') {
    const sameStart = sameTerm(a.subject as Term, b.subject as Term) && a.predicate.value === b.predicate.value;
    return sameStart && equalValues(a.object as Term, b.object as Term);
  }
  if (a.termType !== 'Literal' || b.termType !== 'Literal' || a.language || b.language) return sameTerm(a, b);

  const order = compareValues(a, b);
  if (order !== undefined) return order === 0;
  if (factsOf(a).kind === Kind.OtherLiteral || factsOf(b).kind === Kind.OtherLiteral)
    return sameTerm(a, b) || undefined;
  // Two moments of one type have no order only if the answer depends on a missing time zone.
  const type = momentOf(a)?.type;
  return type !== undefined && type === momentOf(b)?.type ? undefined : false;
}

/** The effective boolean value of a term with these facts, as in SPARQL 1.2. */
export function truthOfFacts(kind: number, value: number): boolean | undefined {
  if (kind !== Kind.Boolean && kind !== Kind.String && !isNumericKind(kind)) return undefined;
  // A long decimal is never zero, though its nearest double may be.
  return value > 0 || value < 0 || kind === Kind.BigDecimal;
}

export function effectiveBooleanValue(term: Term | undefined): boolean | undefined {
  if (term === undefined) return undefined;
  const { kind, value } = factsOf(term);
  return truthOfFacts(kind, value);
}
