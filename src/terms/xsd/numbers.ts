import { namespaces } from '../vocabulary.js';

const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/;
const FLOATING = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

/** The least and the greatest value of an integer datatype. */
export type IntegerRange = readonly [least: number | bigint, greatest: number | bigint];

/** `xsd:integer` and the datatypes derived from it, by IRI. */
export const INTEGER_RANGES: ReadonlyMap<string, IntegerRange> = new Map(
  Object.entries<IntegerRange>({
    integer: [-Infinity, Infinity],
    long: [-(2n ** 63n), 2n ** 63n - 1n],
    int: [-(2 ** 31), 2 ** 31 - 1],
    short: [-32768, 32767],
    byte: [-128, 127],
    nonNegativeInteger: [0, Infinity],
    positiveInteger: [1, Infinity],
    nonPositiveInteger: [-Infinity, 0],
    negativeInteger: [-Infinity, -1],
    unsignedLong: [0, 2n ** 64n - 1n],
    unsignedInt: [0, 2 ** 32 - 1],
    unsignedShort: [0, 65535],
    unsignedByte: [0, 255],
  }).map(([name, range]) => [namespaces.xsd + name, range]),
);

/** A number where that is exact, and otherwise a bigint. */
export function parseInteger(text: string, range: IntegerRange): number | bigint | undefined {
  if (!INTEGER.test(text)) return undefined;
  const nearest = Number(text) + 0; // Adding 0 turns -0 into 0.
  const value = Number.isSafeInteger(nearest) ? nearest : BigInt(text);
  return value >= range[0] && value <= range[1] ? value : undefined;
}

export function isDecimal(text: string): boolean {
  return DECIMAL.test(text);
}

/** Whether a decimal has so few digits that its nearest double identifies it. */
export function isShortDecimal(text: string): boolean {
  if (text.length <= 15) return true;
  // Past this length, the number could be outside the range in which doubles have their full precision.
  return text.length < 300 && text.replace('.', '').replace(/^[+-]?0*|0+$/g, '').length <= 15;
}

export function parseDouble(text: string): number | undefined {
  if (FLOATING.test(text)) return Number(text);
  if (text === 'INF' || text === '+INF') return Infinity;
  if (text === '-INF') return -Infinity;
  return text === 'NaN' ? NaN : undefined;
}

/** The canonical spelling, such as `1.5E3`. */
export function formatDouble(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'NaN' : value > 0 ? 'INF' : '-INF';
  if (Object.is(value, -0)) return '-0.0E0';
  const [mantissa, exponent] = value.toExponential().split('e');
  return `${mantissa}${mantissa.includes('.') ? '' : '.0'}E${Number(exponent)}`;
}

/** The number with the fewest digits that is the same `xsd:float`, so that 0.1 isn't spelt 0.10000000149011612. */
export function shortestFloat(value: number): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  for (let digits = 6; ; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (digits === 9 || Math.fround(candidate) === value) return candidate;
  }
}

export function parseBoolean(text: string): boolean | undefined {
  if (text === 'true' || text === '1') return true;
  return text === 'false' || text === '0' ? false : undefined;
}
