import { callMethod, readProperty } from './members.js';
import { parseString, type Expression, type Node, type Reference } from './syntax.js';
import { areEqual, isTrue, numberOf, textOf, type Value } from './values.js';

export interface Scope {
  readonly variables: Map<string, Value>;
  /** Renders the inside of a string. */
  interpolate(nodes: readonly Node[]): Promise<string>;
}

const MAX_RANGE = 100_000;

const ARITHMETIC = new Map<string, (left: number, right: number) => Value>([
  ['+', (left, right) => left + right],
  ['-', (left, right) => left - right],
  ['*', (left, right) => left * right],
  ['/', (left, right) => (Number.isInteger(left) && Number.isInteger(right) ? Math.trunc(left / right) : left / right)],
  ['%', (left, right) => left % right],
  ['<', (left, right) => left < right],
  ['<=', (left, right) => left <= right],
  ['>', (left, right) => left > right],
  ['>=', (left, right) => left >= right],
]);

export async function evaluate(expression: Expression, scope: Scope): Promise<Value> {
  switch (expression.type) {
    case 'references':
      return follow(expression, scope);
    case 'integer':
    case 'decimal':
      return Number(expression.value);
    case 'bool':
      return expression.value === 'null' ? undefined : expression.value === 'true';
    case 'string': {
      const { value, isEval } = expression;
      return isEval && value.includes('$') ? scope.interpolate(parseString(value)) : value;
    }
    case 'array':
      return expression.isRange ? range(expression.value, scope) : evaluateAll(expression.value, scope);
    case 'map': {
      const map = new Map<string, Value>();
      for (const [key, value] of Object.entries(expression.value ?? {})) map.set(key, await evaluate(value, scope));
      return map;
    }
    case 'math':
      return operate(expression.operator, expression.expression, scope);
  }
}

export async function evaluateAll(expressions: readonly Expression[] | undefined, scope: Scope): Promise<Value[]> {
  const values: Value[] = [];
  for (const expression of expressions ?? []) values.push(await evaluate(expression, scope));
  return values;
}

async function follow({ id, path = [] }: Reference, scope: Scope): Promise<Value> {
  let value = scope.variables.get(id);
  for (const step of path) {
    if (value === undefined) break;
    if (step.type === 'property') value = await readProperty(value, step.id);
    else if (step.type === 'index') value = await callMethod(value, 'get', [await evaluate(step.id, scope)]);
    else value = await callMethod(value, step.id, await evaluateAll(step.args || [], scope));
  }
  return value;
}

async function range(ends: readonly (Reference | string | number)[], scope: Scope): Promise<number[]> {
  const [first, last] = await Promise.all(
    ends.map(async (end) => numberOf(typeof end === 'object' ? await follow(end, scope) : end)),
  );
  const length = Math.abs(last - first) + 1;
  if (length > MAX_RANGE) throw new Error(`A range may have ${MAX_RANGE} numbers at most.`);
  return Array.from({ length }, (_, index) => first + index * Math.sign(last - first));
}

async function operate(operator: string, operands: readonly Expression[], scope: Scope): Promise<Value> {
  const left = await evaluate(operands[0], scope);
  if (operator === 'parenthesis') return left;
  if (operator === 'not') return !isTrue(left);
  if (operator === 'minus') return -numberOf(left);
  if (operator === '&&') return isTrue(left) && isTrue(await evaluate(operands[1], scope));
  if (operator === '||') return isTrue(left) || isTrue(await evaluate(operands[1], scope));

  const right = await evaluate(operands[1], scope);
  if (operator === '==' || operator === '!=') return areEqual(left, right) === (operator === '==');
  if (left === undefined || right === undefined) return undefined;
  if (operator === '+' && (typeof left === 'string' || typeof right === 'string')) return textOf(left) + textOf(right);
  return ARITHMETIC.get(operator)?.(numberOf(left), numberOf(right));
}
