/** Replacements for Traqula's rules of terms and paths. */
import type { IToken } from '@traqula/chevrotain';
import type { ParserRule } from '@traqula/core';
import { gram as sparql11, lex } from '@traqula/rules-sparql-1-1';
import { lex as lex12 } from '@traqula/rules-sparql-1-2';
import type * as Tree from '@traqula/rules-sparql-1-2';
import { prefixedNameParts, stringValue } from './lexemes.js';

const { symbols, terminals } = lex;

/** Traqula's cuts a local name at its first colon, and keeps the backslashes of its escapes. */
const prefixedName: Tree.SparqlGrammarRule<'prefixedName', Tree.TermIri> = {
  name: 'prefixedName',
  impl: ($) => {
    const names = [terminals.pNameLn, terminals.pNameNs].map((type) => ({ ALT: () => $.CONSUME(type) }));
    return (context) => {
      const token = $.OR(names);
      return $.ACTION(() => {
        const { prefix, local } = prefixedNameParts(token.image);
        const loc = context.astFactory.sourceLocation(token);
        return { type: 'term', subType: 'namedNode', prefix, value: local, loc };
      });
    };
  },
};

/** Decodes as the shape cache does. */
const string: Tree.SparqlGrammarRule<'string', Tree.TermLiteral> = {
  name: 'string',
  impl: ($) => {
    const strings = [lex12.stringLiteral2, lex12.stringLiteralLong2].map((type) => ({ ALT: () => $.CONSUME(type) }));
    return (context) => {
      const token = $.OR(strings);
      return $.ACTION(() =>
        context.astFactory.termLiteral(context.astFactory.sourceLocation(token), stringValue(token.image)),
      );
    };
  },
};

/** Traqula's lacks the empty set, `!()`. Here the members are always the items of the `!`. */
const pathNegatedPropertySet: Tree.SparqlGrammarRule<'pathNegatedPropertySet', Tree.PathNegated> = {
  name: 'pathNegatedPropertySet',
  impl: ($) => (context) => {
    const not = $.CONSUME(symbols.exclamation);
    const items: Tree.Path[] = [];
    $.OR<IToken | number>([
      { ALT: () => items.push($.SUBRULE(sparql11.pathOneInPropertySet)) },
      { ALT: () => $.CONSUME(terminals.nil) },
      {
        ALT: () => {
          $.CONSUME(symbols.LParen);
          $.AT_LEAST_ONE_SEP({ SEP: symbols.pipe, DEF: () => items.push($.SUBRULE1(sparql11.pathOneInPropertySet)) });
          return $.CONSUME(symbols.RParen);
        },
      },
    ]);
    return $.ACTION(() => {
      const loc = context.astFactory.sourceLocation(not, items.at(-1));
      return { type: 'path', subType: '!', items, loc } as Tree.PathNegated;
    });
  },
};

export const termRules: ParserRule<Tree.SparqlContext>[] = [prefixedName, string, pathNegatedPropertySet];
