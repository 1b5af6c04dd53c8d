/**
 * Replaces Traqula's seven rules of binary operators with one that reads a flat chain, and then applies precedence.
 * A bracket then takes a third of the stack, and `&&` and `||` take any number of operands.
 */
import type { IToken, TokenType } from '@traqula/chevrotain';
import type { ParserRule } from '@traqula/core';
import { gram as sparql11, lex } from '@traqula/rules-sparql-1-1';
import { gram as sparql12 } from '@traqula/rules-sparql-1-2';
import type * as Tree from '@traqula/rules-sparql-1-2';

const { symbols } = lex;

const OR = 0;
const AND = 1;
const COMPARISON = 2;
const SUM = 3;

const LEVELS: readonly (readonly TokenType[])[] = [
  [symbols.logicOr],
  [symbols.logicAnd],
  [
    symbols.equal,
    symbols.notEqual,
    symbols.lessThan,
    symbols.greaterThan,
    symbols.lessThanEqual,
    symbols.greaterThanEqual,
  ],
  [symbols.opPlus, symbols.opMinus],
  [symbols.star, symbols.slash],
];

export const binaryOperators: readonly TokenType[] = LEVELS.flat();

/** An operator with what stands on its right: one operand, or the list of IN. */
interface Link {
  readonly operator: string;
  readonly level: number;
  readonly operands: readonly Tree.Expression[];
}

function applyPrecedence(first: Tree.Expression, links: readonly Link[], factory: Tree.AstFactory): Tree.Expression {
  let next = 0;
  const extend = (start: Tree.Expression, lowest: number): Tree.Expression => {
    let left = start;
    while (next < links.length && links[next].level >= lowest) {
      const { operator, level, operands } = links[next++];
      const right = operator.endsWith('in') ? operands : [extend(operands[0], level + 1)];
      if (level <= AND && left.subType === 'operation' && left.operator === operator) {
        left.args.push(right[0]);
      } else {
        const loc = factory.sourceLocation(left, right.at(-1));
        left = { type: 'expression', subType: 'operation', operator, args: [left, ...right], loc };
      }
    }
    return left;
  };
  return extend(first, OR);
}

/** In `?n-3`, the scanner takes the sign as part of the number. */
function signedNumber(number: Tree.TermLiteral): Link {
  return { operator: number.value[0], level: SUM, operands: [{ ...number, value: number.value.slice(1) }] };
}

const expression: Tree.SparqlGrammarRule<'expression', Tree.Expression> = {
  name: 'expression',
  impl: ($) => {
    const consumeAny = (types: readonly TokenType[]): { ALT: () => IToken }[] =>
      types.map((type) => ({ ALT: () => $.CONSUME(type) }));
    const operators = consumeAny(binaryOperators);
    const memberships = consumeAny([lex.in_, lex.notIn]);

    const binary = (): Link => {
      const { image, tokenType } = $.OR1(operators);
      const level = LEVELS.findIndex((types) => types.includes(tokenType));
      return { operator: image, level, operands: [$.SUBRULE1(sparql12.unaryExpression)] };
    };
    const membership = (): Link => {
      const operator = $.OR2(memberships).tokenType === lex.in_ ? 'in' : 'notin';
      return { operator, level: COMPARISON, operands: $.SUBRULE(sparql11.expressionList).val };
    };
    const signed = (rule: Tree.SparqlGrammarRule<string, Tree.TermLiteral>) => (): Link => {
      const number = $.SUBRULE(rule);
      return $.ACTION(() => signedNumber(number));
    };
    const anyLink = [
      binary,
      membership,
      signed(sparql11.numericLiteralPositive),
      signed(sparql11.numericLiteralNegative),
    ].map((ALT) => ({ ALT }));

    return (context) => {
      const first = $.SUBRULE(sparql12.unaryExpression);
      const links: Link[] = [];
      let comparison: Link | undefined;
      $.MANY(() => {
        const link = $.OR(anyLink);
        $.ACTION(() => {
          if (link.level <= AND) comparison = undefined;
          else if (comparison && (link.level === COMPARISON || comparison.operator.endsWith('in'))) {
            throw new Error(
              'A comparison cannot be the operand of this operator. Put it in brackets, or join with &&.',
            );
          } else if (link.level === COMPARISON) comparison = link;
          links.push(link);
        });
      });
      return links.length === 0 ? first : applyPrecedence(first, links, context.astFactory);
    };
  },
};

/** Traqula's widens the place of what is inside to the brackets. */
const brackettedExpression: Tree.SparqlGrammarRule<'brackettedExpression', Tree.Expression> = {
  name: 'brackettedExpression',
  impl: ($) => () => {
    $.CONSUME(symbols.LParen);
    const inner = $.SUBRULE(expression);
    $.CONSUME(symbols.RParen);
    return inner;
  },
};

export const expressionRules: ParserRule<Tree.SparqlContext>[] = [expression, brackettedExpression];
