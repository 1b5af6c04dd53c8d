/** GROUP BY and aggregates: Query, 18.2.4.1. */
import type * as Tree from '@traqula/rules-sparql-1-2';
import type { Group, Pattern } from '../algebra.js';
import type { Aggregate, Expression } from '../expression.js';
import { mapOperands } from '../traverse.js';
import { inScopeVariables } from '../variables.js';
import { RowNumbers } from './calls.js';
import { translateExpression, type AggregateSink } from './expressions.js';
import type { Translation } from './translation.js';

/** The same for aggregates that must have the same value. None unless all arguments are variables. */
function signature({ name, distinct, separator, args }: Aggregate): string | undefined {
  const variables = args.flatMap((arg) => (arg.type === 'variable' ? arg.name : []));
  return variables.length === args.length ? JSON.stringify([name, distinct, separator, variables]) : undefined;
}

/** Gathers the keys and the aggregates of one level of a query. */
export class Grouping {
  readonly keys = new Set<string>();
  private readonly aggregates: Group['aggregates'][number][] = [];
  private readonly bySignature = new Map<string | undefined, string>();
  private scope?: Set<string>;

  constructor(
    private input: Pattern,
    clause: Tree.SolutionModifierGroup | undefined,
    private readonly translation: Translation,
  ) {
    for (const condition of clause?.groupings ?? []) this.keys.add(this.key(condition));
  }

  /** Whether the solutions are grouped. It is known once every expression of the level is translated. */
  get applies(): boolean {
    return this.keys.size > 0 || this.aggregates.length > 0;
  }

  get pattern(): Pattern {
    const { input, aggregates } = this;
    return this.applies ? { type: 'group', input, keys: [...this.keys], aggregates } : input;
  }

  /** What is in scope before grouping. */
  get inputVariables(): Set<string> {
    return (this.scope ??= inScopeVariables(this.input));
  }

  readonly sink: AggregateSink = (aggregate) => {
    const key = signature(aggregate);
    const known = this.bySignature.get(key);
    if (known !== undefined) return known;
    const variable = this.translation.freshVariable().value;
    if (key !== undefined) this.bySignature.set(key, variable);
    this.aggregates.push({ variable, aggregate });
    return variable;
  };

  /** In HAVING and ORDER BY, a variable that grouping hides stands for a sample of its values. */
  sampled(expression: Expression, visible: ReadonlySet<string>): Expression {
    if (!this.applies) return expression;
    if (expression.type !== 'variable') return mapOperands(expression, (operand) => this.sampled(operand, visible));
    if (visible.has(expression.name) || !this.inputVariables.has(expression.name)) return expression;
    return { ...expression, name: this.sink({ name: 'sample', distinct: false, args: [expression] }) };
  }

  private key(condition: Tree.Expression | Tree.SolutionModifierGroupBind): string {
    const { translation } = this;
    const alias = 'variable' in condition ? condition.variable : undefined;
    const rowNumbers = new RowNumbers(translation);
    const written = 'variable' in condition ? condition.value : condition;
    const expression = translateExpression(rowNumbers.extract(written), translation);
    this.input = rowNumbers.after(this.input);
    if (expression.type === 'variable' && (!alias || alias.value === expression.name)) return expression.name;
    if (alias && this.inputVariables.has(alias.value)) {
      translation.fail(`GROUP BY cannot assign ?${alias.value}, which is already bound. Use a new variable.`, alias);
    }
    const variable = alias ? translation.binds(alias) : translation.freshVariable().value;
    if (alias) this.inputVariables.add(variable);
    this.input = { type: 'extend', input: this.input, variable, expression };
    return variable;
  }
}
