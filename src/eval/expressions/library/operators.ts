import { compareValues, equalValues, sameTerm } from '../../../terms/compare.js';
import type { Term } from '../../../terms/factory.js';
import { booleanLiteral, numericOf } from '../../../terms/values.js';
import { calculate, isFloating, numericLiteral, type ArithmeticOperator } from '../../../terms/xsd/numeric.js';
import type { Operation, Operations } from './operation.js';
import { timeDifference, timeSum } from './time-sums.js';

function equality(wanted: boolean): Operation {
  return (a, b) => {
    const equal = equalValues(a, b);
    return equal === undefined ? undefined : booleanLiteral(equal === wanted);
  };
}

function ordering(holds: (sign: number) => boolean): Operation {
  return (a, b) => {
    const sign = compareValues(a, b);
    return sign === undefined ? undefined : booleanLiteral(holds(sign));
  };
}

function arithmetic(operator: ArithmeticOperator, ofOthers?: (a: Term, b: Term) => Term | undefined): Operation {
  return (a, b) => {
    const x = numericOf(a);
    const y = numericOf(b);
    if (!x || !y) return ofOthers?.(a, b);
    const result = calculate(operator, x, y);
    return result && numericLiteral(result);
  };
}

/** What the functions of one number do to a double. `Math.round` takes halves up, as XPath does. */
export const FLOATING_FUNCTIONS = {
  uplus: (value: number) => value,
  uminus: (value: number) => -value,
  abs: Math.abs,
  ceil: Math.ceil,
  floor: Math.floor,
  round: Math.round,
};

function unary(
  name: keyof typeof FLOATING_FUNCTIONS,
  method?: 'negated' | 'abs' | 'ceil' | 'floor' | 'round',
): Operation {
  return (term) => {
    const number = numericOf(term);
    if (number === undefined) return undefined;
    if (isFloating(number)) {
      return numericLiteral({ type: number.type, value: FLOATING_FUNCTIONS[name](number.value) });
    }
    return numericLiteral(method ? { type: number.type, value: number.value[method]() } : number);
  };
}

export const operators = {
  sameterm: (a, b) => booleanLiteral(sameTerm(a, b)),
  '=': equality(true),
  '!=': equality(false),
  '<': ordering((sign) => sign < 0),
  '>': ordering((sign) => sign > 0),
  '<=': ordering((sign) => sign <= 0),
  '>=': ordering((sign) => sign >= 0),
  '+': arithmetic('+', timeSum),
  '-': arithmetic('-', timeDifference),
  '*': arithmetic('*'),
  '/': arithmetic('/'),
  uplus: unary('uplus'),
  uminus: unary('uminus', 'negated'),
  abs: unary('abs', 'abs'),
  ceil: unary('ceil', 'ceil'),
  floor: unary('floor', 'floor'),
  round: unary('round', 'round'),
} satisfies Operations;
