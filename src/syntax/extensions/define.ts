/**
 * Virtuoso's pragmas, before or among the prefixes. Their names look like prefixed names, but need no declaration.
 *
 *     Define ::= 'DEFINE' PNAME_LN ( String | iri | NumericLiteral ) ( ',' ( String | iri | NumericLiteral ) )*
 */
import { createToken } from '@traqula/core';
import { gram as sparql11, lex } from '@traqula/rules-sparql-1-1';
import { gram as sparql12 } from '@traqula/rules-sparql-1-2';
import type * as Tree from '@traqula/rules-sparql-1-2';
import type { GrammarExtension } from '../grammar/extension.js';
import { spanOfToken } from '../grammar/tree.js';
import type { Define } from '../request.js';
import type { Span } from '../span.js';
import { namedNode } from '../translate/terms.js';
import type { Translation } from '../translate/translation.js';
import { functionDecl, type DeclarationNode } from './declarations.js';

export interface DefineDeclaration {
  readonly subType: 'define';
  readonly name: string;
  readonly values: readonly (Tree.TermLiteral | Tree.TermIri)[];
  readonly span: Span;
}

const keyword = createToken({ name: 'Define', pattern: /define/i });

const defineDecl: Tree.SparqlGrammarRule<'defineDecl', DefineDeclaration> = {
  name: 'defineDecl',
  impl: ($) => () => {
    $.CONSUME(keyword);
    const name = $.CONSUME(lex.terminals.pNameLn);
    const values: (Tree.TermLiteral | Tree.TermIri)[] = [];
    $.AT_LEAST_ONE_SEP({
      SEP: lex.symbols.comma,
      DEF: () =>
        $.OR([
          { ALT: () => values.push($.SUBRULE(sparql11.string)) },
          { ALT: () => values.push($.SUBRULE(sparql11.iri)) },
          { ALT: () => values.push($.SUBRULE(sparql11.numericLiteral)) },
        ]),
    });
    return { subType: 'define', name: name.image, values, span: spanOfToken(name) };
  },
};

export type PrologueNode = Tree.ContextDefinition | DefineDeclaration | DeclarationNode;

const prologue: Tree.SparqlGrammarRule<'prologue', PrologueNode[]> = {
  name: 'prologue',
  impl: ($) => () => {
    const declarations: PrologueNode[] = [];
    $.MANY(() =>
      $.OR([
        { ALT: () => declarations.push($.SUBRULE(sparql11.baseDecl)) },
        { ALT: () => declarations.push($.SUBRULE(sparql11.prefixDecl)) },
        { ALT: () => declarations.push($.SUBRULE(sparql12.versionDecl)) },
        { ALT: () => declarations.push($.SUBRULE(defineDecl)) },
        { ALT: () => declarations.push($.SUBRULE(functionDecl)) },
      ]),
    );
    return declarations;
  },
};

export const defineExtension: GrammarExtension = { tokens: [keyword], rules: [defineDecl, prologue] };

export function translateDefine({ name, values, span }: DefineDeclaration, translation: Translation): Define[] {
  return values.map((node) => ({
    name,
    value: node.subType === 'literal' ? node.value : namedNode(node, translation).value,
    span,
  }));
}
