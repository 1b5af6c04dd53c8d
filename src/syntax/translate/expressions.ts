import type * as Tree from '@traqula/rules-sparql-1-2';
import { factory } from '../../terms/factory.js';
import { builtIn } from '../build.js';
import type { Aggregate, BuiltIn, Expression, OrderCondition } from '../expression.js';
import { isRowNumber, type ArgumentNode } from '../extensions/calls.js';
import { arities } from '../grammar/function-rules.js';
import { spanOf } from '../grammar/tree.js';
import { translateGroup } from './group-pattern.js';
import { isOpenSkolem, skolemExpression, strSubst } from './skolem.js';
import { constant, namedNode } from './terms.js';
import type { Translation } from './translation.js';

/** Gives the variable that will hold an aggregate's value. */
export type AggregateSink = (aggregate: Aggregate) => string;

/** @param sink Only where aggregates are allowed. */
export function translateExpression(node: Tree.Expression, translation: Translation, sink?: AggregateSink): Expression {
  const all = (nodes: readonly Tree.Expression[], inner?: AggregateSink): Expression[] =>
    nodes.map((arg) => translateExpression(arg, translation, inner));
  const aggregated = (aggregate: Aggregate): Expression => {
    if (sink) return { type: 'variable', name: sink(aggregate), span: spanOf(node) };
    const reason = 'An aggregate may stand only in SELECT, HAVING and ORDER BY, and not inside another aggregate.';
    return translation.fail(reason, node);
  };

  switch (node.subType) {
    case 'variable':
      return { type: 'variable', name: node.value, span: spanOf(node) };
    case 'namedNode':
    case 'literal':
      if (isOpenSkolem(node)) return skolemExpression(node, translation, sink);
      return { type: 'constant', term: constant(node, translation), span: spanOf(node) };
    case 'triple':
      return builtIn('triple', ...all([node.subject, node.predicate, node.object] as Tree.Expression[]));
    case 'operation':
      if (isRowNumber(node))
        translation.fail('rowNumber() may stand only in BIND, FILTER, SELECT and GROUP BY. BIND it first.', node);
      checkArguments(node, translation);
      if (node.operator === 'strsubst' || node.operator === 'str_subst') return strSubst(node, translation, sink);
      return operation(node.operator, all(node.args, sink), translation);
    case 'patternOperation': {
      const exists: Expression = { type: 'exists', pattern: translateGroup(node.args.patterns, translation) };
      return node.operator === 'exists' ? exists : builtIn('!', exists);
    }
    case 'functionCall': {
      const iri = namedNode(node.function, translation).value;
      checkFunction(iri, node, translation);
      return node.distinct || translation.options.aggregates?.has(iri)
        ? aggregated({ name: iri, distinct: node.distinct, args: all(node.args) })
        : { type: 'function', iri, args: all(node.args, sink), span: spanOf(node.function) };
    }
    case 'aggregate': {
      const [arg] = node.expression;
      const aggregate = {
        name: node.aggregation,
        distinct: node.distinct,
        args: arg.type === 'wildcard' ? [] : all([arg]),
      };
      return aggregated('separator' in node ? { ...aggregate, separator: node.separator } : aggregate);
    }
  }
}

export function translateOrdering(
  node: Tree.Expression | Tree.Ordering,
  translation: Translation,
  sink?: AggregateSink,
): OrderCondition {
  const { expression, descending } = 'descending' in node ? node : { expression: node, descending: false };
  return { expression: translateExpression(expression, translation, sink), descending };
}

function checkFunction(iri: string, node: Tree.ExpressionFunctionCall, translation: Translation): void {
  if (translation.isCalledByBind(iri)) {
    const reason = `<${iri}> gives rows, so it can't be part of an expression. Call it in a BIND of its own.`;
    translation.fail(reason, node.function);
  }
  const unseparated = node.args.find((arg: ArgumentNode) => arg.lacksComma);
  if (unseparated) translation.fail("Expected ',' before this argument.", unseparated);
}

function checkArguments(node: Tree.ExpressionOperation, translation: Translation): void {
  const name = node.operator.toUpperCase();
  const { least = 0, most = Infinity } = arities.get(name) ?? {};
  const { length } = node.args;
  if (length < least || length > most) {
    const count = least === most ? least : `${least} or ${most}`;
    translation.fail(`${name} takes ${count} argument${count === 1 ? '' : 's'}, but has ${length}.`, node);
  }
  if (name === 'BOUND' && node.args[0].subType !== 'variable')
    translation.fail('BOUND takes a variable.', node.args[0]);
}

function operation(operator: string, args: Expression[], { namespaces: { baseIRI } }: Translation): Expression {
  switch (operator) {
    case 'notin':
      return builtIn('!', { type: 'builtIn', name: 'in', args });
    case 'isuri':
      return builtIn('isiri', ...args);
    case 'iri':
    case 'uri':
      if (baseIRI === undefined) return builtIn('iri', ...args);
      return builtIn('iri', ...args, { type: 'constant', term: factory.namedNode(baseIRI) });
    default:
      return { type: 'builtIn', name: operator as BuiltIn, args };
  }
}
