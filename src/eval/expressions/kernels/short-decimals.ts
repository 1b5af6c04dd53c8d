// Exact arithmetic on decimals of at most 15 digits, each held as its nearest double. NaN means "too many digits".

/** All of these are exact doubles. */
export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

const MAX_UNITS = 1e15;

/** The decimal times 10 ** `scale`, if that is a whole number. */
export function unitsAt(value: number, scale: number): number {
  const units = Math.round(value * POWERS_OF_TEN[scale]);
  return Math.abs(units) < MAX_UNITS && units / POWERS_OF_TEN[scale] === value ? units : NaN;
}

/** How many digits follow the point. If there are too many, `unitsAt` gives NaN for the result. */
export function scaleOf(value: number): number {
  let scale = 0;
  while (scale < 15 && Number.isNaN(unitsAt(value, scale))) scale++;
  return scale;
}

function fromUnits(units: number, scale: number): number {
  return Math.abs(units) < MAX_UNITS && scale < POWERS_OF_TEN.length ? units / POWERS_OF_TEN[scale] + 0 : NaN;
}

export function add(a: number, b: number): number {
  const scale = Math.max(scaleOf(a), scaleOf(b));
  return fromUnits(unitsAt(a, scale) + unitsAt(b, scale), scale);
}

export function multiply(a: number, b: number): number {
  const scaleA = scaleOf(a);
  const scaleB = scaleOf(b);
  return fromUnits(unitsAt(a, scaleA) * unitsAt(b, scaleB), scaleA + scaleB);
}

export function divide(a: number, b: number): number {
  const quotient = a / b + 0;
  return multiply(quotient, b) === a ? quotient : NaN;
}
