/**
 * Calls of declared functions, and `rowNumber`. Only the translation knows whether `BIND(f(?x) AS ?y)` is a call.
 *
 *     Call      ::= 'BIND' '(' iri Arguments Over? 'AS' '(' Var+ ')' ')' | 'BIND' Var+ 'AS' iri Arguments Over?
 *     Over      ::= 'OVER' '(' ( 'PARTITION' 'BY' Var+ )? OrderClause? ')'
 *     RowNumber ::= 'rowNumber' '(' ')' Over?
 */
import { createToken, type Localized } from '@traqula/core';
import { gram as sparql11, lex } from '@traqula/rules-sparql-1-1';
import type * as Tree from '@traqula/rules-sparql-1-2';
import type { GrammarExtension } from '../grammar/extension.js';
import { listOf, variableList, type Rule } from './lists.js';

export interface OverNode {
  readonly partition: readonly Tree.TermVariable[];
  readonly order: readonly (Tree.Expression | Tree.Ordering)[];
}

export interface BindNode extends Tree.PatternBind {
  /** Only where the spelling is that of a call. `variable` is the first of them. */
  readonly outputs?: readonly Tree.TermVariable[];
  readonly over?: OverNode;
}

export type RowNumberNode = Tree.ExpressionOperation & { readonly over?: OverNode };

/** Only a call may leave out the comma before an argument. */
export type ArgumentNode = Tree.Expression & { readonly lacksComma?: true };

export function isRowNumber(node: Tree.Expression): node is RowNumberNode {
  return node.subType === 'operation' && node.operator === 'rownumber';
}

const { symbols, terminals } = lex;

const overKeyword = createToken({ name: 'Over', pattern: /over/i });
const partitionKeyword = createToken({ name: 'Partition', pattern: /partition/i });
const rowNumberKeyword = createToken({ name: 'BuiltInRowNumber', pattern: /rownumber/i });

const orderList = listOf(sparql11.orderCondition as Rule<OverNode['order'][number]>);

const over: Rule<OverNode> = {
  name: 'over',
  impl: ($) => () => {
    $.CONSUME(overKeyword);
    const empty = (): OverNode => {
      $.CONSUME(terminals.nil);
      return { partition: [], order: [] };
    };
    const clauses = (): OverNode => {
      $.CONSUME(symbols.LParen);
      const partition = $.OPTION(() => {
        $.CONSUME(partitionKeyword);
        $.CONSUME(lex.by);
        return $.SUBRULE(variableList);
      });
      const order = $.OPTION1(() => {
        $.CONSUME(lex.order);
        $.CONSUME1(lex.by);
        return $.SUBRULE(orderList);
      });
      $.CONSUME(symbols.RParen);
      return { partition: partition ?? [], order: order ?? [] };
    };
    return $.OR([{ ALT: empty }, { ALT: clauses }]);
  },
};

export const rowNumber: Rule<RowNumberNode> = {
  name: 'rowNumber',
  impl: ($) => (context) => {
    const name = $.CONSUME(rowNumberKeyword);
    const close = $.CONSUME(terminals.nil);
    const clause = $.OPTION(() => $.SUBRULE(over));
    const loc = $.ACTION(() => context.astFactory.sourceLocation(name, close));
    return { type: 'expression', subType: 'operation', operator: 'rownumber', args: [], over: clause, loc };
  },
};

const argList: Rule<Localized & { val: { args: ArgumentNode[]; distinct: boolean } }> = {
  name: 'argList',
  impl: ($) => (context) => {
    const args: ArgumentNode[] = [];
    let distinct = false;
    const listed = (): ReturnType<typeof $.CONSUME> => {
      $.CONSUME(symbols.LParen);
      distinct = $.OPTION(() => $.CONSUME(lex.distinct)) !== undefined;
      args.push($.SUBRULE(sparql11.expression));
      $.MANY(() => {
        const comma = $.OPTION1(() => $.CONSUME(symbols.comma));
        const arg = $.SUBRULE1(sparql11.expression) as Tree.Expression;
        args.push(comma ? arg : { ...arg, lacksComma: true });
      });
      return $.CONSUME(symbols.RParen);
    };
    const close = $.OR([{ ALT: () => $.CONSUME(terminals.nil) }, { ALT: listed }]);
    return { val: { args, distinct }, loc: $.ACTION(() => context.astFactory.sourceLocation(close)) };
  },
};

const bind: Rule<BindNode> = {
  name: 'bind',
  impl: ($) => (context) => {
    const keyword = $.CONSUME(lex.bind);
    const outputList = (): Tree.TermVariable[] => {
      $.CONSUME1(symbols.LParen);
      const variables = $.SUBRULE(variableList);
      $.CONSUME1(symbols.RParen);
      return variables;
    };
    const bracketed = (): Pick<BindNode, 'expression' | 'over' | 'outputs' | 'variable'> => {
      $.CONSUME(symbols.LParen);
      const expression = $.SUBRULE(sparql11.expression) as Tree.Expression;
      const clause = $.OPTION(() => $.SUBRULE(over));
      $.CONSUME(lex.as);
      const target = $.OR1<Tree.TermVariable | Tree.TermVariable[]>([
        { ALT: () => $.SUBRULE(sparql11.var_) },
        { ALT: outputList },
      ]);
      $.CONSUME(symbols.RParen);
      if (Array.isArray(target)) return { expression, over: clause, variable: target[0], outputs: target };
      return { expression, over: clause, variable: target };
    };
    const reversed = (): ReturnType<typeof bracketed> => {
      const outputs = $.SUBRULE1(variableList);
      $.CONSUME1(lex.as);
      const expression = $.OR2<Tree.Expression>([
        { ALT: () => $.SUBRULE(sparql11.functionCall) },
        { ALT: () => $.SUBRULE(rowNumber) },
      ]);
      return { expression, over: $.OPTION1(() => $.SUBRULE1(over)), variable: outputs[0], outputs };
    };
    const parts = $.OR([{ ALT: bracketed }, { ALT: reversed }]);
    const loc = $.ACTION(() => context.astFactory.sourceLocation(keyword, parts.expression));
    return { type: 'pattern', subType: 'bind', ...parts, loc };
  },
};

export const callsExtension: GrammarExtension = {
  tokens: [overKeyword, partitionKeyword, rowNumberKeyword],
  rules: [bind, argList, over, orderList, rowNumber],
};
