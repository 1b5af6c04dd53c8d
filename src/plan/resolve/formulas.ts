import type { Expression } from '../../syntax/expression.js';
import { formula, read, type ExistenceTest, type Formula } from '../formula.js';
import type { SlotExpression } from '../slot-expression.js';
import type { SlotSet } from '../slots.js';
import type { Resolve, Scope } from './scope.js';

/** Resolves the expressions that are evaluated on one relation's solutions. */
export class FormulaResolver {
  constructor(
    private readonly scope: Scope,
    /** What those solutions may bind. */
    private readonly visible: SlotSet,
    private readonly resolvePattern: Resolve,
  ) {}

  formula(expression: Expression): Formula {
    const tests: ExistenceTest[] = [];
    return formula(this.#resolve(expression, tests), tests);
  }

  /** The parts of a filter that must all be true, each of which can be placed by itself. */
  conjuncts(expression: Expression | undefined): Formula[] {
    if (expression === undefined) return [];
    if (expression.type !== 'builtIn' || expression.name !== '&&') return [this.formula(expression)];
    return expression.args.flatMap((arg) => this.conjuncts(arg));
  }

  #resolve(expression: Expression, tests: ExistenceTest[]): SlotExpression {
    switch (expression.type) {
      case 'constant':
        return expression;
      case 'variable':
        return read(this.scope.slot(expression.name));
      case 'builtIn':
        return {
          type: 'builtIn',
          name: expression.name,
          args: expression.args.map((arg) => this.#resolve(arg, tests)),
        };
      case 'function':
        return { ...expression, args: expression.args.map((arg) => this.#resolve(arg, tests)) };
      case 'exists': {
        const slot = this.scope.context.newSlot('#exists');
        tests.push({ slot, pattern: this.resolvePattern(expression.pattern, this.scope.substituting(this.visible)) });
        return read(slot);
      }
    }
  }
}
