import type { Pattern } from '../../syntax/algebra.js';
import type { Expression } from '../../syntax/expression.js';
import { expressionsOf, operandsOf } from '../../syntax/traverse.js';
import { certainVariables, variablesOf } from '../../syntax/variables.js';
import type { Term } from '../../terms/factory.js';
import { oneOf } from '../lowering.js';
import type { Condition } from './facts.js';

/** A pattern, taken apart into what each of its solutions must match and what only tests or extends a solution. */
export class Spine {
  readonly members: Pattern[] = [];
  readonly conditions: Condition[] = [];
  /** The right sides of OPTIONAL and MINUS, and the patterns of EXISTS, with the variables that are surely bound there. */
  readonly dependents: { readonly pattern: Pattern; readonly given: ReadonlySet<string> }[] = [];

  constructor(pattern: Pattern) {
    this.add(pattern);
  }

  private add(pattern: Pattern): void {
    switch (pattern.type) {
      case 'join':
        return pattern.patterns.forEach((member) => this.add(member));
      case 'leftJoin':
      case 'minus':
        this.add(pattern.left);
        return this.depend([pattern.right, ...testsOf(pattern)], pattern.left);
      case 'filter':
        this.filter(pattern.condition, certainVariables(pattern.input));
        break;
      case 'extend':
        if (pattern.expression.type === 'constant')
          this.members.push(oneOf(pattern.variable, [pattern.expression.term]));
        break;
      case 'distinct':
      case 'reduced':
      case 'orderBy':
        break;
      default:
        return void this.members.push(pattern);
    }
    this.add(pattern.input);
    this.depend(testsOf(pattern), pattern.input);
  }

  private depend(patterns: readonly Pattern[], on: Pattern): void {
    for (const pattern of patterns) this.dependents.push({ pattern, given: certainVariables(on) });
  }

  private filter(expression: Expression, certain: ReadonlySet<string>): void {
    if (expression.type === 'builtIn' && expression.name === '&&') {
      return expression.args.forEach((part) => this.filter(part, certain));
    }
    const variables = [...variablesOf(expression)];
    const choices = variables.length === 1 ? choicesOf(expression) : undefined;
    if (choices) this.members.push(oneOf(variables[0], choices));
    else if (existsIn(expression).length === 0 && variables.every((name) => certain.has(name))) {
      this.conditions.push({ expression, variables });
    }
  }
}

/** The patterns of the EXISTS in a pattern's own expressions. */
export function testsOf(pattern: Pattern): Pattern[] {
  return expressionsOf(pattern).flatMap(existsIn);
}

function existsIn(expression: Expression): Pattern[] {
  return expression.type === 'exists' ? [expression.pattern] : operandsOf(expression).flatMap(existsIn);
}

/** The only terms for which a test of one variable is true, where they can be listed. Literals may equal other terms. */
function choicesOf(test: Expression): Term[] | undefined {
  if (test.type !== 'builtIn') return undefined;
  const { name, args } = test;
  if (name === '||') {
    const parts = args.map(choicesOf);
    return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
  }
  if (name !== '=' && name !== 'sameterm' && name !== 'in') return undefined;
  const [tested, ...others] = name === 'in' || args[0].type === 'variable' ? args : args.toReversed();
  const terms = others.flatMap((arg) =>
    arg.type === 'constant' && (name === 'sameterm' || arg.term.termType === 'NamedNode') ? arg.term : [],
  );
  return tested.type === 'variable' && terms.length === others.length ? terms : undefined;
}
