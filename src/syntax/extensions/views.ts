/**
 * vSPARQL's subqueries, in the dataset clauses of queries and updates.
 *
 *     DatasetClause ::= ( 'FROM' | 'USING' ) ( 'NAMED' | 'NAMEDV' )? iri ( '[' Constructs ']' )?
 *     Constructs    ::= ConstructQuery ValuesClause ( 'UNION' ConstructQuery ValuesClause )*
 *     StoredView    ::= Prologue Constructs
 */
import type { TokenType } from '@traqula/chevrotain';
import { createToken } from '@traqula/core';
import { gram as sparql11, lex } from '@traqula/rules-sparql-1-1';
import { gram as sparql12 } from '@traqula/rules-sparql-1-2';
import type * as Tree from '@traqula/rules-sparql-1-2';
import type { GrammarExtension } from '../grammar/extension.js';

export interface DatasetClauseNode {
  readonly clauseType: 'default' | 'named' | 'namedv';
  readonly value: Tree.TermIri;
  readonly constructs?: readonly Tree.QueryConstruct[];
}

const namedv = createToken({ name: 'NamedV', pattern: /namedv/i });

const constructs: Tree.SparqlGrammarRule<'constructs', Tree.QueryConstruct[]> = {
  name: 'constructs',
  impl: ($) => () => {
    const all: object[] = [];
    $.AT_LEAST_ONE_SEP({
      SEP: lex.union,
      DEF: () => all.push({ ...$.SUBRULE(sparql11.constructQuery), values: $.SUBRULE(sparql11.valuesClause) }),
    });
    return all as Tree.QueryConstruct[];
  },
};

function clause(name: string, keyword: TokenType): Tree.SparqlGrammarRule<string, { val: DatasetClauseNode }> {
  return {
    name,
    impl: ($) => (context) => {
      const start = $.CONSUME(keyword);
      const kind = $.OPTION(() => $.OR([{ ALT: () => $.CONSUME(lex.graph.named) }, { ALT: () => $.CONSUME(namedv) }]));
      const value = $.SUBRULE(sparql11.iri);
      const subqueries = $.OPTION1(() => {
        $.CONSUME(lex.symbols.LSquare);
        const inside = $.SUBRULE(constructs);
        $.CONSUME(lex.symbols.RSquare);
        return inside;
      });
      return $.ACTION(() => {
        const clauseType = kind === undefined ? 'default' : kind.tokenType === namedv ? 'namedv' : 'named';
        const val = { clauseType, value, constructs: subqueries } as const;
        return { val, loc: context.astFactory.sourceLocation(start, value) };
      });
    },
  };
}

/** Gives the tree of `ASK FROM NAMEDV <> [ … ] {}`, so that a stored view's prologue means what a query's does. */
export const storedView: Tree.SparqlGrammarRule<'storedView', unknown> = {
  name: 'storedView',
  impl: ($) => (context) => {
    const prologue = $.SUBRULE(sparql12.prologue);
    const subqueries = $.SUBRULE(constructs);
    return $.ACTION(() => {
      const value = context.astFactory.termNamed(context.astFactory.sourceLocation(), '');
      const datasets = { clauses: [{ clauseType: 'namedv', value, constructs: subqueries }] };
      return { type: 'query', subType: 'ask', context: prologue, datasets, solutionModifiers: {} };
    });
  },
};

export const viewsExtension: GrammarExtension = {
  tokens: [namedv],
  rules: [constructs, clause('datasetClause', lex.from), clause('usingClause', lex.usingClause), storedView],
};
