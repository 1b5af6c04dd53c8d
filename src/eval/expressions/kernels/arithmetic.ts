import { isNumericKind, Kind } from '../../../terms/kind.js';
import { isPlainNumberKind } from '../../../terms/values.js';
import { calculateDoubles, type ArithmeticOperator } from '../../../terms/xsd/numeric.js';
import { FLOATING_FUNCTIONS } from '../library/operators.js';
import type { Kernel } from './kernel.js';
import { add, divide, multiply } from './short-decimals.js';

function calculateDecimals(operator: ArithmeticOperator, a: number, b: number): number {
  return operator === '+'
    ? add(a, b)
    : operator === '-'
      ? add(a, -b)
      : operator === '*'
        ? multiply(a, b)
        : divide(a, b);
}

function isTimeKind(kind: number): boolean {
  return kind >= Kind.DateTime && kind <= Kind.OtherValue;
}

export function arithmetic(operator: ArithmeticOperator): Kernel {
  return ([left, right], out, count, exactly) => {
    for (let i = 0; i < count; i++) {
      const kindA = left.kinds[i];
      const kindB = right.kinds[i];
      const a = left.values[i];
      const b = right.values[i];
      // The numeric kinds are numbered in the order of promotion.
      const kind = Math.max(kindA, kindB);
      if (!isNumericKind(kindA) || !isNumericKind(kindB)) {
        if (isTimeKind(kindA) && isTimeKind(kindB)) exactly(i);
        else out.setError(i);
      } else if (kind === Kind.Integer && operator !== '/') {
        const result = calculateDoubles(operator, a, b) + 0;
        if (Math.abs(result) <= Number.MAX_SAFE_INTEGER) out.setComputed(i, kind, result);
        else exactly(i);
      } else if (kind === Kind.Double) {
        out.setComputed(i, kind, calculateDoubles(operator, a, b));
      } else if (kind === Kind.Float) {
        out.setComputed(i, kind, Math.fround(calculateDoubles(operator, Math.fround(a), Math.fround(b))));
      } else {
        const result = isPlainNumberKind(kindA) && isPlainNumberKind(kindB) ? calculateDecimals(operator, a, b) : NaN;
        if (Number.isNaN(result)) exactly(i);
        else out.setComputed(i, Kind.Decimal, result);
      }
    }
  };
}

export function numericFunction(name: keyof typeof FLOATING_FUNCTIONS): Kernel {
  const apply = FLOATING_FUNCTIONS[name];
  return ([{ kinds, values }], out, count, exactly) => {
    for (let i = 0; i < count; i++) {
      const kind = kinds[i];
      if (!isNumericKind(kind)) out.setError(i);
      else if (!isPlainNumberKind(kind)) exactly(i);
      // Only the floating types have a negative zero.
      else out.setComputed(i, kind, kind >= Kind.Float ? apply(values[i]) : apply(values[i]) + 0);
    }
  };
}
