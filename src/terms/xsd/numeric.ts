import type { Literal } from '@rdfjs/types';
import { TercetError } from '../errors.js';
import { factory } from '../factory.js';
import { xsd } from '../vocabulary.js';
import { Decimal } from './decimal.js';
import { formatDouble, shortestFloat } from './numbers.js';

export type Numeric =
  | { readonly type: 'integer' | 'decimal'; readonly value: Decimal }
  | { readonly type: 'float' | 'double'; readonly value: number };

export function isFloating(number: Numeric): number is Extract<Numeric, { value: number }> {
  return typeof number.value === 'number';
}

export type ArithmeticOperator = '+' | '-' | '*' | '/';

export function toDouble({ value }: Numeric): number {
  return typeof value === 'number' ? value : value.toNumber();
}

/** The floating type that two numbers are promoted to, if one of them is floating. */
function floatingType(a: Numeric, b: Numeric): 'float' | 'double' {
  return a.type === 'double' || b.type === 'double' ? 'double' : 'float';
}

function rounded(value: number, type: 'float' | 'double'): number {
  return type === 'float' ? Math.fround(value) : value;
}

export function calculateDoubles(operator: ArithmeticOperator, a: number, b: number): number {
  return operator === '+' ? a + b : operator === '-' ? a - b : operator === '*' ? a * b : a / b;
}

const EXACT_METHODS = { '+': 'plus', '-': 'minus', '*': 'times', '/': 'dividedBy' } as const;

/** Nothing, for an exact division by zero. */
export function calculate(operator: ArithmeticOperator, a: Numeric, b: Numeric): Numeric | undefined {
  if (typeof a.value === 'number' || typeof b.value === 'number') {
    const type = floatingType(a, b);
    const value = calculateDoubles(operator, rounded(toDouble(a), type), rounded(toDouble(b), type));
    return { type, value: rounded(value, type) };
  }
  const value = a.value[EXACT_METHODS[operator]](b.value);
  const whole = a.type === 'integer' && b.type === 'integer' && operator !== '/';
  return value && { type: whole ? 'integer' : 'decimal', value };
}

/** The sign of `a - b`, or NaN if either is NaN. */
function compareDoubles(a: number, b: number): number {
  return a < b ? -1 : a > b ? 1 : a === b ? 0 : NaN;
}

export function compareNumerics(a: Numeric, b: Numeric): number {
  if (typeof a.value !== 'number' && typeof b.value !== 'number') return a.value.compare(b.value);
  const type = floatingType(a, b);
  return compareDoubles(rounded(toDouble(a), type), rounded(toDouble(b), type));
}

/** One operation can't be stopped, and a few squarings would make one take minutes. */
const MAX_DIGITS = 10_000;

function spelt(value: Decimal): string {
  const text = value.toString();
  if (text.length <= MAX_DIGITS) return text;
  throw new TercetError(
    'LIMIT',
    `A computed number is over ${MAX_DIGITS} characters long, which is the limit. Use xsd:double.`,
  );
}

/** A computed number in its canonical spelling. */
export function numericLiteral({ type, value }: Numeric): Literal {
  if (typeof value !== 'number') return factory.literal(spelt(value), xsd[type]);
  return factory.literal(formatDouble(type === 'float' ? shortestFloat(value) : value), xsd[type]);
}

/** Nothing, for NaN and the infinities. */
export function toDecimal({ type, value }: Numeric): Decimal | undefined {
  if (typeof value !== 'number') return value;
  return Number.isFinite(value) ? Decimal.fromNumber(type === 'float' ? shortestFloat(value) : value) : undefined;
}
