/** Expressions (section 17). An error is `undefined`. Only functions from terms to a term are the engine's own. */
import { applyBuiltIn, applyCast, effectiveBooleanValue } from '../../../src/eval/expressions/apply.js';
import type { BuiltIn, Expression } from '../../../src/syntax/expression.js';
import { factory, type Term } from '../../../src/terms/factory.js';
import { xsd } from '../../../src/terms/vocabulary.js';
import type { Context } from './dataset.js';
import { evaluate } from './patterns.js';
import type { Solution } from './solutions.js';

type Value = Term | undefined;

const booleanTerm = (truth: boolean | undefined) =>
  truth === undefined ? undefined : factory.literal(String(truth), xsd.boolean);

const truthOf = (value: Value) => value && effectiveBooleanValue(value);

export const allDefined = (values: readonly Value[]): values is Term[] => !values.includes(undefined);

/** `||` if `decisive` is true, and `&&` if it is false. */
function connective(values: readonly Value[], decisive: boolean): Value {
  const truths = values.map(truthOf);
  if (truths.includes(decisive)) return booleanTerm(decisive);
  return truths.includes(undefined) ? undefined : booleanTerm(!decisive);
}

function builtIn(name: BuiltIn, values: readonly Value[]): Value {
  const [first, ...rest] = values;
  switch (name) {
    case '||':
    case '&&':
      return connective(values, name === '||');
    case 'in':
      return connective(
        rest.map((member) => builtIn('=', [first, member])),
        true,
      );
    case 'bound':
      return booleanTerm(first !== undefined);
    case 'coalesce':
      return values.find((value) => value !== undefined);
    case 'if':
      return truthOf(first) === undefined ? undefined : rest[truthOf(first) ? 0 : 1];
    default:
      return allDefined(values) ? applyBuiltIn(name, values) : undefined;
  }
}

export function valueOf(expression: Expression, solution: Solution, context: Context): Value {
  context.budget.spend(1);
  const values = (args: readonly Expression[]) => args.map((argument) => valueOf(argument, solution, context));
  switch (expression.type) {
    case 'constant':
      return expression.term;
    case 'variable':
      return context.substituted.get(expression.name) ?? solution.get(expression.name);
    case 'builtIn':
      return builtIn(expression.name, values(expression.args));
    case 'function': {
      const [argument] = values(expression.args);
      return argument && applyCast(expression.iri, argument);
    }
    case 'exists': {
      const substituted = new Map([...context.substituted, ...solution]);
      return booleanTerm(evaluate(expression.pattern, { ...context, substituted }).length > 0);
    }
  }
}

export const holds = (condition: Expression, solution: Solution, context: Context): boolean =>
  truthOf(valueOf(condition, solution, context)) === true;
