/** Replacements for Traqula's rules of long lists. Its own pass a whole list as arguments, which overflows the stack. */
import type { IToken } from '@traqula/chevrotain';
import type { ParserRule } from '@traqula/core';
import { gram as sparql11, lex } from '@traqula/rules-sparql-1-1';
import { gram as sparql12 } from '@traqula/rules-sparql-1-2';
import type * as Tree from '@traqula/rules-sparql-1-2';
import type { DataBlock, DataValue } from './tree.js';

const { symbols, terminals } = lex;

type Rule<Result, Args extends unknown[] = []> = Tree.SparqlGrammarRule<string, Result, Args>;

function triples(name: string, sameSubject: Rule<Tree.BasicGraphPattern>): Rule<Tree.PatternBgp> {
  return {
    name,
    impl: ($) => (context) => {
      const all: Tree.BasicGraphPattern = [];
      let open = true;
      $.AT_LEAST_ONE({
        GATE: () => open,
        DEF: () => {
          const some = $.SUBRULE(sameSubject);
          $.ACTION(() => some.forEach((triple) => all.push(triple)));
          open = $.OPTION(() => $.CONSUME(symbols.dot)) !== undefined;
        },
      });
      return $.ACTION(() => {
        const loc = context.astFactory.sourceLocation(all[0], all.at(-1));
        return { type: 'pattern', subType: 'bgp', triples: all, loc };
      });
    },
  };
}

function properties(name: string, verbs: Rule<unknown>[], object: { name: string }): Rule<unknown[], [unknown]> {
  return {
    name,
    impl: ($) => {
      const anyVerb = verbs.map((verb) => ({ ALT: () => $.SUBRULE(verb) }));
      return (_, subject) => {
        const all: unknown[] = [];
        let open = true;
        $.AT_LEAST_ONE({
          GATE: () => open,
          DEF: () => {
            const predicate = $.OR(anyVerb);
            const one = (): number => all.push($.SUBRULE(object as Rule<unknown, unknown[]>, subject, predicate));
            one();
            $.MANY(() => {
              $.CONSUME(symbols.comma);
              one();
            });
            open = false;
            $.MANY1(() => {
              $.CONSUME(symbols.semi);
              open = true;
            });
          },
        });
        return all;
      };
    },
  };
}

const dataRow: Rule<DataBlock['rows'][number]> = {
  name: 'dataRow',
  impl: ($) => () => {
    const values: DataValue[] = [];
    const open = $.OR<IToken>([
      { ALT: () => $.CONSUME(terminals.nil) },
      {
        ALT: () => {
          const bracket = $.CONSUME(symbols.LParen);
          $.MANY(() => values.push($.SUBRULE(sparql12.dataBlockValue)));
          $.CONSUME(symbols.RParen);
          return bracket;
        },
      },
    ]);
    return { open, values };
  },
};

const dataBlock: Rule<DataBlock> = {
  name: 'dataBlock',
  impl: ($) => (context) => {
    const variables: Tree.TermVariable[] = [];
    const rows: DataBlock['rows'][number][] = [];
    const oneVariable = (): void => {
      variables.push($.SUBRULE(sparql11.var_));
      const open = $.CONSUME(symbols.LCurly);
      $.MANY(() => rows.push({ open, values: [$.SUBRULE(sparql12.dataBlockValue)] }));
    };
    const variableList = (): void => {
      $.CONSUME(symbols.LParen);
      $.MANY1(() => variables.push($.SUBRULE1(sparql11.var_)));
      $.CONSUME(symbols.RParen);
    };
    const anyVariables = (): void => {
      $.OR1<unknown>([{ ALT: () => $.CONSUME(terminals.nil) }, { ALT: variableList }]);
      $.CONSUME1(symbols.LCurly);
      $.MANY2(() => rows.push($.SUBRULE(dataRow)));
    };
    $.OR([{ ALT: oneVariable }, { ALT: anyVariables }]);
    const close = $.CONSUME(symbols.RCurly);
    const loc = $.ACTION(() => context.astFactory.sourceLocation(close));
    return { type: 'pattern', subType: 'values', variables, rows, loc };
  },
};

const queryOrUpdate: Rule<unknown> = {
  name: 'queryOrUpdate',
  impl: ($) => () => {
    const prologue = $.SUBRULE(sparql12.prologue);
    const query = (): unknown => {
      const forms: Rule<object>[] = [
        sparql12.selectQuery,
        sparql11.constructQuery,
        sparql11.describeQuery,
        sparql11.askQuery,
      ];
      const form = $.OR1(forms.map((rule) => ({ ALT: () => $.SUBRULE(rule) })));
      return { ...form, type: 'query', context: prologue, values: $.SUBRULE(sparql11.valuesClause) };
    };
    const update = (): unknown => {
      let last: { context: unknown; operation?: unknown } = { context: prologue };
      const updates = [last];
      $.MANY({
        GATE: () => last.operation === undefined,
        DEF: () => {
          last.operation = $.SUBRULE(sparql11.update1);
          $.OPTION(() => {
            $.CONSUME(symbols.semi);
            last = { context: $.SUBRULE1(sparql12.prologue) };
            updates.push(last);
          });
        },
      });
      return { type: 'update', updates };
    };
    return $.OR([{ ALT: query }, { ALT: update }]);
  },
};

export const listRules: ParserRule<Tree.SparqlContext>[] = [
  triples('triplesBlock', sparql12.triplesSameSubjectPath),
  triples('triplesTemplate', sparql12.triplesSameSubject),
  triples('constructTriples', sparql12.triplesSameSubject),
  properties('propertyListNotEmpty', [sparql11.verb], sparql12.object),
  properties('propertyListPathNotEmpty', [sparql11.verbPath, sparql11.verbSimple], sparql12.objectPath),
  dataRow,
  dataBlock,
  queryOrUpdate,
];
