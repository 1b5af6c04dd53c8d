/** Tokens to a syntax tree: Traqula's SPARQL 1.2 grammar, with our replacements and extensions. */
import type { IToken } from '@traqula/chevrotain';
import type { ParserRule } from '@traqula/core';
import { sparql12ParserBuilder } from '@traqula/parser-sparql-1-2';
import type * as Tree from '@traqula/rules-sparql-1-2';
import { messageOf } from '../../terms/errors.js';
import { extensions } from '../extensions/all.js';
import { SourceError } from '../source.js';
import { checkNesting } from './brackets.js';
import { unexpectedToken } from './diagnosis.js';
import { expressionRules } from './expression-rules.js';
import { functionRules } from './function-rules.js';
import { unescaped } from './lexemes.js';
import { listRules } from './list-rules.js';
import { RuleRunner, UnexpectedToken } from './runner.js';
import { termRules } from './term-rules.js';
import { spanOfToken, TreeFactory } from './tree.js';

/** Traqula's checks of where variables, blank nodes and aggregates may stand name no place. The translation's do. */
class AnythingAllowed extends Set<string> {
  override has(mode: string): boolean {
    return mode !== 'inAggregate';
  }
}

const context: Tree.SparqlContext = {
  astFactory: new TreeFactory(),
  baseIRI: undefined,
  // Traqula writes each declared prefix here. They must not pile up, and the translation keeps its own.
  get prefixes() {
    return {};
  },
  parseMode: new AnythingAllowed(),
  skipValidation: true,
  codepointEscape: unescaped,
};

const ownRules = new Map(
  [...termRules, ...listRules, ...expressionRules, ...functionRules, ...extensions.flatMap(({ rules }) => rules)].map(
    (rule) => [rule.name, rule],
  ),
);

const standardRules: { getRule(name: string): ParserRule<Tree.SparqlContext> } = sparql12ParserBuilder;

const runner = new RuleRunner((name) => ownRules.get(name) ?? standardRules.getRule(name), context);

/** Traqula's rules throw plain errors for two faults. Ours throw them in words that are fit to show. */
function reasonOf(thrown: unknown): string {
  const message = messageOf(thrown);
  if (message.startsWith('Note 17'))
    return 'A triple whose predicate is a path cannot have a reifier or an annotation.';
  if (message.startsWith('language direction')) return 'A base direction is --ltr or --rtl.';
  return message;
}

export function parseTokens(
  text: string,
  tokens: readonly IToken[],
  rule = 'queryOrUpdate',
  onToken?: () => void,
): Tree.SparqlQuery {
  checkNesting(text, tokens);
  try {
    return runner.parse({ name: rule }, tokens, onToken) as Tree.SparqlQuery;
  } catch (thrown) {
    if (thrown instanceof UnexpectedToken) throw unexpectedToken(text, tokens, thrown.found, thrown.expected);
    if (!(thrown instanceof Error) || thrown.constructor !== Error) throw thrown;
    throw new SourceError(reasonOf(thrown), text, spanOfToken(runner.previous));
  }
}
