import type { Literal, Quad } from '@rdfjs/types';
import { compareCodePoints } from './code-points.js';
import { factsOf } from './facts.js';
import type { Term } from './factory.js';
import { Kind } from './kind.js';
import { durationOf, momentOf, numericOf } from './values.js';
import { Decimal } from './xsd/decimal.js';
import { compareDurations } from './xsd/duration.js';
import { compareInstants } from './xsd/moment.js';

// The order of ORDER BY, MIN and MAX. It agrees with `<` wherever that has an answer, and is total: terms go by their
// family, then by their double if the family has one, and then by what the double can't tell. Equal values tie.

export const Family = {
  None: 0,
  BlankNode: 1,
  Iri: 2,
  Number: 3,
  Instant: 4,
  Boolean: 5,
  String: 6,
  OtherValue: 7,
  OtherLiteral: 8,
  TripleTerm: 9,
} as const;

const KINDS_BY_FAMILY: Readonly<Record<keyof typeof Family, readonly Kind[]>> = {
  None: [Kind.None],
  BlankNode: [Kind.BlankNode],
  Iri: [Kind.Iri],
  Number: [Kind.Integer, Kind.BigInteger, Kind.Decimal, Kind.BigDecimal, Kind.Float, Kind.Double],
  Instant: [Kind.DateTime, Kind.LocalDateTime, Kind.Date, Kind.LocalDate],
  Boolean: [Kind.Boolean],
  String: [Kind.String, Kind.LanguageString],
  OtherValue: [Kind.OtherValue],
  OtherLiteral: [Kind.OtherLiteral],
  TripleTerm: [Kind.TripleTerm],
};

/** By kind. */
export const FAMILIES = new Uint8Array(32);
for (const name of Object.keys(Family) as (keyof typeof Family)[]) {
  for (const kind of KINDS_BY_FAMILY[name]) FAMILIES[kind] = Family[name];
}

export function isOrderedByDouble(family: number): boolean {
  return family >= Family.Number && family <= Family.Boolean;
}

/** Negative or positive if kinds and doubles settle the order, and otherwise 0. NaN is the least number. */
export function compareFacts(kindA: number, valueA: number, kindB: number, valueB: number): number {
  const family = FAMILIES[kindA];
  if (family !== FAMILIES[kindB]) return family - FAMILIES[kindB];
  if (!isOrderedByDouble(family) || valueA === valueB) return 0;
  return valueA < valueB ? -1 : valueA > valueB ? 1 : Number(Number.isNaN(valueB)) - Number(Number.isNaN(valueA));
}

/** An unbound value or an error comes first. */
export function compareTerms(a: Term | undefined, b: Term | undefined): number {
  if (a === undefined || b === undefined) return Number(a !== undefined) - Number(b !== undefined);
  const factsA = factsOf(a);
  const factsB = factsOf(b);
  return compareFacts(factsA.kind, factsA.value, factsB.kind, factsB.value) || breakTie(FAMILIES[factsA.kind], a, b);
}

/** The order of two terms of one family that `compareFacts` can't tell apart. */
export function breakTie(family: number, a: Term, b: Term): number {
  switch (family) {
    case Family.Boolean:
      return 0;
    case Family.Number:
      return compareCloseNumbers(a, b);
    case Family.Instant:
      return compareInstants(momentOf(a)!.value, momentOf(b)!.value);
    case Family.OtherValue:
      return compareOtherValues(a, b);
    case Family.TripleTerm:
      return compareTriples(a as Quad, b as Quad);
    case Family.BlankNode:
    case Family.Iri:
      return compareCodePoints(a.value, b.value);
    default:
      return compareCodePoints(a.value, b.value) || compareCodePoints(suffixOf(a as Literal), suffixOf(b as Literal));
  }
}

function suffixOf({ language, direction, datatype }: Literal): string {
  return language ? `@${language.toLowerCase()} ${direction ?? ''}` : `<${datatype.value}`;
}

/** A double counts as its shortest decimal. Promoting to double instead would make ties intransitive. */
function compareCloseNumbers(a: Term, b: Term): number {
  const [x, y] = [a, b].map((term) => {
    const { value } = numericOf(term)!;
    return typeof value === 'number' && Number.isFinite(value) ? Decimal.fromNumber(value) : value;
  });
  if (typeof x === 'number') return typeof y === 'number' ? 0 : Math.sign(x);
  return typeof y === 'number' ? -Math.sign(y) : x.compare(y);
}

/** Durations, and then times and partial dates by type. */
function compareOtherValues(a: Term, b: Term): number {
  const x = momentOf(a);
  const y = momentOf(b);
  if (x !== undefined && y !== undefined) return compareCodePoints(x.type, y.type) || compareInstants(x.value, y.value);
  if (x !== undefined || y !== undefined) return x === undefined ? -1 : 1;
  return compareDurations(durationOf(a)!, durationOf(b)!)[0];
}

function compareTriples(a: Quad, b: Quad): number {
  return (
    compareTerms(a.subject as Term, b.subject as Term) ||
    compareTerms(a.predicate as Term, b.predicate as Term) ||
    compareTerms(a.object as Term, b.object as Term)
  );
}
