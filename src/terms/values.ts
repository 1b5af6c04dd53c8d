import type { Literal } from '@rdfjs/types';
import { factory, type Term } from './factory.js';
import { Kind } from './kind.js';
import { namespaces, xsd } from './vocabulary.js';
import { Decimal } from './xsd/decimal.js';
import { DURATION_TYPES, parseDuration, type Duration } from './xsd/duration.js';
import { MOMENT_TYPES, parseMoment, type Moment, type MomentType } from './xsd/moment.js';
import { INTEGER_RANGES, isDecimal, parseBoolean, parseDouble, parseInteger } from './xsd/numbers.js';
import { numericLiteral, type Numeric } from './xsd/numeric.js';

// From literals to the values that they stand for, and back. A term of another type, or an ill-typed one, has no value.

export const TRUE: Literal = factory.literal('true', xsd.boolean);
export const FALSE: Literal = factory.literal('false', xsd.boolean);

export function booleanLiteral(value: boolean): Literal {
  return value ? TRUE : FALSE;
}

/** The value must be a safe integer. */
export function integerLiteral(value: number): Literal {
  return factory.literal(String(value), xsd.integer);
}

/** Whether the double alone gives the value of terms of this kind. */
export function isPlainNumberKind(kind: number): boolean {
  return kind === Kind.Integer || kind === Kind.Decimal || kind === Kind.Float || kind === Kind.Double;
}

/** The canonical literal for a boolean's or a plain number's kind and double. */
export function literalOfFacts(kind: number, value: number): Literal {
  if (kind === Kind.Integer) return integerLiteral(value);
  if (kind === Kind.Boolean) return booleanLiteral(value !== 0);
  if (kind === Kind.Decimal) return numericLiteral({ type: 'decimal', value: Decimal.fromNumber(value) });
  return numericLiteral({ type: kind === Kind.Float ? 'float' : 'double', value });
}

/** An `xsd:string`, which is what the standard calls a simple literal. */
export function isSimple(term: Term): boolean {
  return term.termType === 'Literal' && !term.language && term.datatype.value === xsd.string.value;
}

/** A string, with or without a language. */
export function isString(term: Term): term is Literal {
  return term.termType === 'Literal' && (!!term.language || term.datatype.value === xsd.string.value);
}

function datatypeOf(term: Term): string {
  return term.termType === 'Literal' ? term.datatype.value : '';
}

export function booleanOf(term: Term): boolean | undefined {
  return datatypeOf(term) === xsd.boolean.value ? parseBoolean(term.value) : undefined;
}

export function numericOf(term: Term): Numeric | undefined {
  const datatype = datatypeOf(term);
  const range = INTEGER_RANGES.get(datatype);
  if (range !== undefined) {
    const value = parseInteger(term.value, range);
    return value === undefined ? undefined : { type: 'integer', value: new Decimal(BigInt(value)) };
  }
  if (datatype === xsd.decimal.value) {
    return isDecimal(term.value) ? { type: 'decimal', value: Decimal.parse(term.value) } : undefined;
  }
  if (datatype !== xsd.double.value && datatype !== xsd.float.value) return undefined;
  const value = parseDouble(term.value);
  if (value === undefined) return undefined;
  return datatype === xsd.double.value ? { type: 'double', value } : { type: 'float', value: Math.fround(value) };
}

const DATE_TIME_STAMP = namespaces.xsd + 'dateTimeStamp';
const MOMENT_TYPES_BY_IRI = new Map<string, MomentType>(MOMENT_TYPES.map((type) => [namespaces.xsd + type, type]));
MOMENT_TYPES_BY_IRI.set(DATE_TIME_STAMP, 'dateTime');

export interface TypedMoment {
  readonly type: MomentType;
  readonly value: Moment;
}

export function momentOf(term: Term): TypedMoment | undefined {
  const datatype = datatypeOf(term);
  const type = MOMENT_TYPES_BY_IRI.get(datatype);
  if (type === undefined) return undefined;
  const value = parseMoment(term.value, type);
  return value === undefined || (value.zone === undefined && datatype === DATE_TIME_STAMP)
    ? undefined
    : { type, value };
}

const DURATION_TYPES_BY_IRI = new Map(DURATION_TYPES.map((type) => [namespaces.xsd + type, type]));

export function durationOf(term: Term): Duration | undefined {
  const type = DURATION_TYPES_BY_IRI.get(datatypeOf(term));
  return type && parseDuration(term.value, type);
}
