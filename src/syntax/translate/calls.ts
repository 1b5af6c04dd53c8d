/** The BINDs that call functions, and `rowNumber`. */
import type * as Tree from '@traqula/rules-sparql-1-2';
import { factory } from '../../terms/factory.js';
import type { FunctionCall, Over, Pattern, PatternTerm, Window } from '../algebra.js';
import { isRowNumber, type BindNode, type OverNode } from '../extensions/calls.js';
import { spanOf } from '../grammar/tree.js';
import { translateExpression, translateOrdering, type AggregateSink } from './expressions.js';
import { namedNode } from './terms.js';
import type { Translation } from './translation.js';

/** Undefined for a BIND of an expression. */
export function translateCall(node: BindNode, input: Pattern, translation: Translation): FunctionCall | undefined {
  const { expression, outputs, over, variable } = node;
  if (expression.subType !== 'functionCall' || expression.distinct) {
    if (!over && (!outputs || (outputs.length === 1 && isRowNumber(expression)))) return undefined;
    const reason = over ? 'OVER follows only rowNumber() or the call' : 'A list of variables takes the results';
    return translation.fail(`${reason} of a function that is named by an IRI.`, expression);
  }
  const iri = namedNode(expression.function, translation).value;
  if (!outputs && !over && !translation.isCalledByBind(iri)) return undefined;
  return {
    type: 'functionCall',
    input,
    iri,
    args: expression.args.flatMap((arg) => translateArguments(arg, translation)),
    outputs: (outputs ?? [variable]).map((output) => factory.variable(translation.binds(output))),
    ...(over && { over: translateOver(over, translation) }),
    declarations: translation.functions,
    span: spanOf(expression.function),
  };
}

/** One argument, or two where a list without commas, as in `(?a -1)`, was read as a sum. */
function translateArguments(node: Tree.Expression, translation: Translation): PatternTerm[] {
  if (node.subType === 'variable') return [factory.variable(translation.binds(node))];
  if (node.subType === 'operation' && /^[+-]$/.test(node.operator)) {
    const [left, right] = node.args;
    if (right.subType === 'literal' && translation.text[spanOf(right)?.start ?? -1] === node.operator) {
      const signed = { ...right, value: node.operator + right.value };
      return [left, signed].flatMap((part) => translateArguments(part, translation));
    }
  }
  const expression = translateExpression(node, translation);
  if (expression.type === 'constant') return [expression.term];
  return translation.fail('The arguments of a call are variables or constants. BIND this to a variable first.', node);
}

function translateOver({ partition, order }: OverNode, translation: Translation, sink?: AggregateSink): Over {
  return {
    partition: partition.map(({ value }) => value),
    order: order.map((item) => translateOrdering(item, translation, sink)),
  };
}

/** Takes each `rowNumber()` out of some expressions, to be computed on their input. */
export class RowNumbers {
  readonly windows: Omit<Window, 'input'>[] = [];

  constructor(
    private readonly translation: Translation,
    private readonly sink?: AggregateSink,
  ) {}

  /** The expression with a variable in the place of each. */
  extract(node: Tree.Expression): Tree.Expression {
    if (isRowNumber(node)) {
      const { value } = this.translation.freshVariable();
      const over = translateOver(node.over ?? { partition: [], order: [] }, this.translation, this.sink);
      this.windows.push({ type: 'window', callee: 'rowNumber', inputs: [], outputs: [value], over });
      return { type: 'term', subType: 'variable', value, loc: node.loc };
    }
    if (node.subType !== 'operation' && node.subType !== 'functionCall') return node;
    return { ...node, args: node.args.map((arg) => this.extract(arg)) };
  }

  after(pattern: Pattern): Pattern {
    return this.windows.reduce((input: Pattern, window) => ({ ...window, input }), pattern);
  }
}
