/** A quotient that doesn't end is cut after this many places, or later if it would have too few digits. */
const QUOTIENT_PLACES = 18;
const QUOTIENT_DIGITS = 16;

const POWERS_OF_TEN = Array.from({ length: 64 }, (_, exponent) => 10n ** BigInt(exponent));

function powerOfTen(exponent: number): bigint {
  return POWERS_OF_TEN[exponent] ?? 10n ** BigInt(exponent);
}

function digitsOf(units: bigint): string {
  return String(units < 0n ? -units : units);
}

export function withoutFinalZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end);
}

/** An exact decimal number of any size: `units` × 10 ** -`scale`. */
export class Decimal {
  readonly units: bigint;
  readonly scale: number;

  constructor(units: bigint, scale = 0) {
    this.units = units;
    this.scale = scale;
  }

  /** The text must be a valid `xsd:decimal`. */
  static parse(text: string): Decimal {
    const point = text.indexOf('.');
    if (point < 0) return new Decimal(BigInt(text));
    return new Decimal(BigInt(text.slice(0, point) + text.slice(point + 1)), text.length - point - 1);
  }

  /** The shortest decimal whose nearest double is this finite number. */
  static fromNumber(value: number): Decimal {
    const [mantissa, exponent = 0] = String(value).split('e');
    const { units, scale } = Decimal.parse(mantissa);
    const shift = Number(exponent) - scale;
    return shift > 0 ? new Decimal(units * powerOfTen(shift)) : new Decimal(units, 0 - shift);
  }

  #unitsAt(scale: number): bigint {
    return scale === this.scale ? this.units : this.units * powerOfTen(scale - this.scale);
  }

  plus(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(this.#unitsAt(scale) + other.#unitsAt(scale), scale);
  }

  minus(other: Decimal): Decimal {
    return this.plus(other.negated());
  }

  times(other: Decimal): Decimal {
    return new Decimal(this.units * other.units, this.scale + other.scale);
  }

  /** Nothing, for a division by zero. The result depends on the values alone, and not on their zeros at the end. */
  dividedBy(other: Decimal): Decimal | undefined {
    if (other.units === 0n) return undefined;
    const magnitude = digitsOf(this.units).length - this.scale - (digitsOf(other.units).length - other.scale);
    const scale = Math.max(QUOTIENT_PLACES, QUOTIENT_DIGITS - magnitude, this.#places());
    return new Decimal((this.units * powerOfTen(scale + other.scale)) / (other.units * powerOfTen(this.scale)), scale);
  }

  #places(): number {
    if (this.scale <= QUOTIENT_PLACES) return 0;
    const digits = digitsOf(this.units);
    return this.scale - (digits.length - withoutFinalZeros(digits).length);
  }

  negated(): Decimal {
    return new Decimal(-this.units, this.scale);
  }

  abs(): Decimal {
    return this.units < 0n ? this.negated() : this;
  }

  truncated(): Decimal {
    return new Decimal(this.units / powerOfTen(this.scale));
  }

  floor(): Decimal {
    const whole = this.truncated();
    return whole.compare(this) > 0 ? new Decimal(whole.units - 1n) : whole;
  }

  ceil(): Decimal {
    return this.negated().floor().negated();
  }

  /** Halves go up, towards positive infinity. */
  round(): Decimal {
    return this.plus(new Decimal(5n, 1)).floor();
  }

  compare(other: Decimal): number {
    const { units } = this.minus(other);
    return units === 0n ? 0 : units < 0n ? -1 : 1;
  }

  toNumber(): number {
    return Number(`${this.units}e-${this.scale}`);
  }

  /** The canonical spelling of XSD 1.1, in which a whole number has no point. */
  toString(): string {
    if (this.scale === 0) return String(this.units);
    const digits = digitsOf(this.units).padStart(this.scale + 1, '0');
    const fraction = withoutFinalZeros(digits.slice(-this.scale));
    return (this.units < 0n ? '-' : '') + digits.slice(0, -this.scale) + (fraction && '.' + fraction);
  }
}
