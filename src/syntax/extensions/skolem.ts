/**
 * Skolem terms and `strSubst`, from vSPARQL. A Skolem term may stand wherever an IRI may, so it is also an expression.
 *
 *     Skolem ::= '[[' ( iri | StrSubst ) ExpressionList ']]'
 */
import { createToken } from '@traqula/core';
import { gram as sparql11, lex } from '@traqula/rules-sparql-1-1';
import type * as Tree from '@traqula/rules-sparql-1-2';
import type { GrammarExtension } from '../grammar/extension.js';

export interface SkolemNode extends Tree.TermIriFull {
  readonly skolem: { readonly name: Tree.Expression; readonly args: readonly Tree.Expression[] };
}

export function isSkolem(node: object): node is SkolemNode {
  return 'skolem' in node;
}

/** The first bracket of `[[`. The others are ordinary tokens, since `]]` may as well close two blank nodes. */
export const skolemOpen = createToken({ name: 'SkolemOpen' });

const skolem: Tree.SparqlGrammarRule<'skolem', SkolemNode> = {
  name: 'skolem',
  impl: ($) => (context) => {
    const open = $.CONSUME(skolemOpen);
    $.CONSUME(lex.symbols.LSquare);
    const name = $.OR<Tree.Expression>([
      { ALT: () => $.SUBRULE(sparql11.iri) },
      { ALT: () => $.SUBRULE(sparql11.builtInCall) },
    ]);
    const args = $.SUBRULE(sparql11.expressionList).val;
    $.CONSUME(lex.symbols.RSquare);
    const close = $.CONSUME1(lex.symbols.RSquare);
    const loc = $.ACTION(() => context.astFactory.sourceLocation(open, close));
    return { type: 'term', subType: 'namedNode', value: '', skolem: { name, args }, loc };
  },
};

const iri: Tree.SparqlGrammarRule<'iri', Tree.TermIri> = {
  name: 'iri',
  impl: ($) => {
    const spellings = [
      { ALT: () => $.SUBRULE(sparql11.iriFull) },
      { ALT: () => $.SUBRULE(sparql11.prefixedName) },
      { ALT: () => $.SUBRULE(skolem) },
    ];
    return () => $.OR<Tree.TermIri>(spellings);
  },
};

export const skolemExtension: GrammarExtension = { tokens: [], rules: [skolem, iri] };
