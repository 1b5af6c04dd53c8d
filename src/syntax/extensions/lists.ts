/** In the lists of declarations and calls, commas are optional. */
import { gram as sparql11, lex } from '@traqula/rules-sparql-1-1';
import type * as Tree from '@traqula/rules-sparql-1-2';

export type Rule<Result> = Tree.SparqlGrammarRule<string, Result>;

/** The rule `Item ( ','? Item )*`. */
export function listOf<Item>(item: Rule<Item>): Rule<Item[]> {
  return {
    name: `${item.name}LooseList`,
    impl: ($) => () => {
      const items = [$.SUBRULE(item)];
      $.MANY(() => {
        $.OPTION(() => $.CONSUME(lex.symbols.comma));
        items.push($.SUBRULE1(item));
      });
      return items;
    },
  };
}

export const variableList = listOf<Tree.TermVariable>(sparql11.var_);
