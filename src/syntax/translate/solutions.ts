/** A WHERE clause with its grouping, projection and solution modifiers: Query, 18.2.4 and 18.2.5. */
import type * as Tree from '@traqula/rules-sparql-1-2';
import type { Pattern } from '../algebra.js';
import { allOf, filtered, joinOf } from '../build.js';
import type { Expression } from '../expression.js';
import { operandsOf } from '../traverse.js';
import { isMadeUp } from '../variables.js';
import { RowNumbers } from './calls.js';
import { translateExpression, translateOrdering } from './expressions.js';
import { translateGroup } from './group-pattern.js';
import { Grouping } from './grouping.js';
import type { Translation } from './translation.js';
import { translateValues } from './values.js';

interface Column {
  readonly variable: Tree.TermVariable;
  readonly expression?: Expression;
}

function ungrouped(name: string): string {
  return `?${name} is neither in GROUP BY nor inside an aggregate. Add it to GROUP BY, or use SAMPLE(?${name}).`;
}

function checkGrouped(expression: Expression, visible: ReadonlySet<string>, translation: Translation): void {
  if (expression.type === 'variable' && !isMadeUp(expression.name) && !visible.has(expression.name)) {
    translation.fail(ungrouped(expression.name), expression.span);
  }
  for (const operand of operandsOf(expression)) checkGrouped(operand, visible, translation);
}

/** @param visible What is in scope for the first column. Each assigned variable is added to it. */
function checkColumns(columns: Column[], visible: Set<string>, grouped: boolean, translation: Translation): void {
  const selected = new Set<string>();
  for (const { variable, expression } of columns) {
    const name = variable.value;
    if (expression) {
      if (visible.has(name) || selected.has(name)) {
        translation.fail(
          `SELECT cannot assign ?${name}, which is already in use. Use a new variable after AS.`,
          variable,
        );
      }
      if (grouped) checkGrouped(expression, visible, translation);
      visible.add(name);
    } else if (grouped && !visible.has(name)) {
      translation.fail(ungrouped(name), variable);
    }
    selected.add(name);
  }
}

function sliced(input: Pattern, clause: Tree.SolutionModifierLimitOffset | undefined): Pattern {
  if (!clause) return input;
  const offset = Math.min(clause.offset ?? 0, Number.MAX_SAFE_INTEGER);
  if (clause.limit === undefined) return { type: 'slice', input, offset };
  return { type: 'slice', input, offset, limit: Math.min(clause.limit, Number.MAX_SAFE_INTEGER) };
}

/** `variables` are those of SELECT, or of the `*` of DESCRIBE. Only SELECT projects. */
export function translateSolutions(
  node: Tree.Query,
  translation: Translation,
): { pattern: Pattern; variables: string[] } {
  const { group, having, order, limitOffset } = node.solutionModifiers;
  const where = translateGroup(node.where?.patterns ?? [], translation);
  const grouping = new Grouping(where, group, translation);
  const translate = (expression: Tree.Expression): Expression =>
    translateExpression(expression, translation, grouping.sink);

  const star = 'variables' in node && node.variables[0].type === 'wildcard' ? node.variables[0] : undefined;
  const listed = node.subType === 'select' && !star ? (node.variables as (Tree.TermVariable | Tree.PatternBind)[]) : [];
  const rowNumbers = new RowNumbers(translation, grouping.sink);
  const columns = listed.map((item): Column =>
    item.type === 'term'
      ? { variable: item }
      : { variable: item.variable, expression: translate(rowNumbers.extract(item.expression)) },
  );
  const conditions = having?.having.map(translate) ?? [];
  const ordering = (order?.orderDefs ?? []).map((item) => translateOrdering(item, translation, grouping.sink));
  const values = node.values && translateValues(node.values, translation);

  if (star && grouping.applies && node.subType === 'select') {
    translation.fail('SELECT * cannot be used with GROUP BY or aggregates. List the variables.', star);
  }
  const condition = allOf(conditions.map((expression) => grouping.sampled(expression, grouping.keys)));
  const visible = new Set([
    ...(grouping.applies ? grouping.keys : grouping.inputVariables),
    ...(values?.variables ?? []),
  ]);
  for (const { over } of grouping.applies ? rowNumbers.windows : []) {
    for (const name of over.partition) if (!visible.has(name)) translation.fail(ungrouped(name), listed[0]);
    for (const { expression } of over.order) checkGrouped(expression, visible, translation);
  }
  checkColumns(columns, visible, grouping.applies, translation);
  const orderBy = ordering.map((item) => ({ ...item, expression: grouping.sampled(item.expression, visible) }));

  let pattern = filtered(grouping.pattern, condition);
  if (values) pattern = joinOf([pattern, values]);
  pattern = rowNumbers.after(pattern);
  const variables = star
    ? translation.wildcard(visible)
    : [...new Set(columns.map(({ variable }) => translation.binds(variable)))];
  for (const { variable, expression } of columns) {
    if (expression) pattern = { type: 'extend', input: pattern, variable: variable.value, expression };
  }
  if (orderBy.length > 0) pattern = { type: 'orderBy', input: pattern, conditions: orderBy };
  if (node.subType === 'select') {
    pattern = { type: 'project', input: pattern, variables };
    if (node.distinct ?? node.reduced) pattern = { type: node.distinct ? 'distinct' : 'reduced', input: pattern };
  }
  return { pattern: sliced(pattern, limitOffset), variables };
}
