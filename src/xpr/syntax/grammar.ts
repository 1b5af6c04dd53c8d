/** The grammar of docs/paths.md, as rules for the runner that SPARQL's have. */
import type { IToken } from '@traqula/chevrotain';
import type { ParserRule } from '@traqula/core';
import { gapConditions, type TreeBuilder } from './builder.js';
import * as token from './tokens.js';
import { ANY_STEP, type Expression, type Gap, type Path, type Step, type Test } from './tree.js';

export interface Context {
  build: TreeBuilder;
}

type Rule<Result, Args extends unknown[] = []> = ParserRule<Context, string, Result, Args>;

const OPEN_GAP: Gap = { nodes: [], arcs: [] };

const path: Rule<Path> = {
  name: 'path',
  impl: ($) => () => $.SUBRULE2(restOfPath, 'step', [$.SUBRULE1(step)]),
};

/** Outside a condition there is no item yet, so a first `.` is any node. */
export const expression: Rule<Path> = {
  name: 'expression',
  impl: ($) => () =>
    $.OR<Path>([
      { ALT: () => $.SUBRULE1(path) },
      { ALT: () => $.CONSUME(token.dot) && $.SUBRULE2(restOfPath, 'step', [ANY_STEP]) },
    ]),
};

const restOfPath: Rule<Path, [Path['from'], Step[]]> = {
  name: 'restOfPath',
  impl: ($) => (_, from, steps) => {
    const add = (next: Step): unknown => $.ACTION(() => steps.push(next));
    $.MANY(() =>
      $.OR1([
        { ALT: () => add($.SUBRULE1(gapAndStep)) },
        {
          ALT: () => {
            $.CONSUME1(token.slash);
            return $.OR2([{ ALT: () => add($.SUBRULE2(step)) }, { ALT: () => $.CONSUME2(token.dot) }]);
          },
        },
      ]),
    );
    return { type: 'path', from, steps };
  },
};

const gapAndStep: Rule<Step> = {
  name: 'gapAndStep',
  impl: ($) => () => {
    $.CONSUME1(token.gap);
    const gap = $.OPTION1(() => $.SUBRULE1(conditionsOfGap));
    const next = $.OR<Step>([
      { ALT: () => $.SUBRULE2(step, true) },
      { ALT: () => ({ ...ANY_STEP, conditions: $.SUBRULE3(conditions) }) },
      { ALT: () => $.CONSUME2(token.dot) && ANY_STEP },
      { GATE: () => gap !== undefined, ALT: () => ANY_STEP },
    ]);
    return { ...next, gap: gap ?? OPEN_GAP };
  },
};

const conditionsOfGap: Rule<Gap> = {
  name: 'conditionsOfGap',
  impl: ($) => () => {
    $.CONSUME1(token.openGap);
    const nodes = $.SUBRULE1(or);
    $.CONSUME2(token.semicolon);
    const arcs = $.SUBRULE2(or);
    $.CONSUME3(token.close);
    return $.ACTION(() => ({ nodes: gapConditions(nodes), arcs: gapConditions(arcs) }));
  },
};

const step: Rule<Step, [followsGap?: boolean]> = {
  name: 'step',
  impl: ($) => (_, followsGap) =>
    $.OR1<Step>([
      { ALT: () => ({ ...ANY_STEP, test: $.SUBRULE1(literal) }) },
      {
        ALT: () => ({
          inward: false,
          test: $.SUBRULE2(test),
          conditions: $.OPTION1(() => $.SUBRULE3(conditions)) ?? [],
        }),
      },
      {
        ALT: () => ({
          inward: $.CONSUME(token.axis).image === 'in::',
          test: $.OR2([{ ALT: () => $.SUBRULE4(test) }, { GATE: () => followsGap === true, ALT: () => ANY_STEP.test }]),
          conditions: $.OPTION2(() => $.SUBRULE5(conditions)) ?? [],
        }),
      },
    ]),
};

const test: Rule<Test> = {
  name: 'test',
  impl: ($) => (context) => {
    const iriOf = (name: IToken): string => $.ACTION(() => context.build.iri(name));
    return $.OR<Test>([
      { ALT: () => $.CONSUME1(token.star) && ANY_STEP.test },
      { ALT: () => ({ type: 'namespace', iri: iriOf($.CONSUME2(token.namespace)) }) },
      {
        ALT: () => {
          const orBelow = $.OPTION(() => $.CONSUME3(token.below)) !== undefined;
          return { type: 'name', iri: iriOf($.CONSUME4(token.name)), orBelow };
        },
      },
    ]);
  },
};

const literal: Rule<Test> = {
  name: 'literal',
  impl: ($) => (context) => {
    const first = $.OR1([{ ALT: () => $.CONSUME1(token.string) }, { ALT: () => $.CONSUME2(token.text) }]);
    const annotation = $.OPTION(() =>
      $.OR2([
        { ALT: () => $.CONSUME3(token.language) },
        { ALT: () => $.CONSUME4(token.datatype) && $.CONSUME5(token.name) },
      ]),
    );
    return $.ACTION(() => context.build.literal(first, annotation));
  },
};

const conditions: Rule<Expression[]> = {
  name: 'conditions',
  impl: ($) => () => {
    const all: Expression[] = [];
    $.AT_LEAST_ONE(() => {
      $.CONSUME1(token.open);
      all.push($.SUBRULE(or));
      $.CONSUME2(token.close);
    });
    return all;
  },
};

function connective(type: 'and' | 'or', operand: () => Rule<Expression>): Rule<Expression> {
  return {
    name: type,
    impl: ($) => () => {
      const operands: Expression[] = [];
      $.AT_LEAST_ONE_SEP({ SEP: token[type], DEF: () => void operands.push($.SUBRULE(operand())) });
      return operands.length === 1 ? operands[0] : { type, operands };
    },
  };
}

const or = connective('or', () => and);
const and = connective('and', () => comparison);

const comparison: Rule<Expression> = {
  name: 'comparison',
  impl: ($) => (context) => {
    const left = $.SUBRULE1(operand);
    const compared = $.OPTION(() => {
      const operator = $.CONSUME(token.operator);
      const right = $.SUBRULE2(operand);
      return $.ACTION(() => context.build.comparison(left, operator, right));
    });
    return compared ?? left;
  },
};

const operand: Rule<Expression> = {
  name: 'operand',
  impl: ($) => () =>
    $.OR<Expression>([
      { ALT: () => $.SUBRULE1(path) },
      { ALT: () => $.CONSUME1(token.dot) && $.SUBRULE2(restOfPath, 'item', []) },
      { ALT: () => $.CONSUME2(token.property) && $.SUBRULE3(restOfPath, 'property', []) },
      { ALT: () => ({ type: 'constant', value: Number($.CONSUME3(token.number).image) }) },
      { ALT: () => $.SUBRULE4(call) },
    ]),
};

const call: Rule<Expression> = {
  name: 'call',
  impl: ($) => (context) => {
    const name = $.CONSUME1(token.functionName);
    const args: Expression[] = [];
    $.CONSUME2(token.openCall);
    $.MANY_SEP({ SEP: token.comma, DEF: () => void args.push($.SUBRULE(or)) });
    $.CONSUME3(token.closeCall);
    return $.ACTION(() => context.build.call(name, args));
  },
};

export const rules = new Map(
  [
    expression,
    path,
    restOfPath,
    gapAndStep,
    conditionsOfGap,
    step,
    test,
    literal,
    conditions,
    or,
    and,
    comparison,
    operand,
    call,
  ].map((rule) => [rule.name, rule as ParserRule<Context>]),
);
