import type { TokenType } from '@traqula/chevrotain';
import type { ParserRule } from '@traqula/core';
import type { SparqlContext } from '@traqula/rules-sparql-1-2';

/** What the language gains over SPARQL 1.2. Each is a file of `extensions/`, and is listed in `extensions/all.ts`. */
export interface GrammarExtension {
  /** A keyword's pattern is a regular expression of one word, as `/define/i`. A symbol's is a string, as `'->'`. */
  readonly tokens: readonly TokenType[];
  /**
   * A rule replaces the one of its name. Choices look one token ahead, and take the first branch that fits. A rule is
   * first run on dummies (`outline.ts`), so work on results or the context belongs in an `ACTION`.
   */
  readonly rules: readonly ParserRule<SparqlContext>[];
}
