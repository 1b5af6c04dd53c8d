/** Tokens to a syntax tree: Traqula's SPARQL 1.2 grammar, with our replacements and extensions. */
import { EOF } from '@traqula/chevrotain';
import type { IParserConfig, IRecognitionException, IToken, TokenType } from '@traqula/chevrotain';
import { ParserBuilder } from '@traqula/core';
import { sparql12ParserBuilder } from '@traqula/parser-sparql-1-2';
import type * as Tree from '@traqula/rules-sparql-1-2';
import { messageOf } from '../../terms/errors.js';
import { extensions } from '../extensions/all.js';
import { SourceError } from '../source.js';
import { checkNesting } from './brackets.js';
import { unexpectedToken } from './diagnosis.js';
import { expressionRules } from './expression-rules.js';
import { unescaped } from './lexemes.js';
import { listRules } from './list-rules.js';
import { LazyLookahead } from './lookahead.js';
import { termRules } from './term-rules.js';
import { spanOfToken, TreeFactory } from './tree.js';
import { vocabulary } from './vocabulary.js';

interface Parser {
  input: readonly IToken[];
  readonly errors: readonly IRecognitionException[];
  setContext(context: Tree.SparqlContext): void;
  queryOrUpdate(context: Tree.SparqlContext): Tree.SparqlQuery;
  LA(distance: number): IToken;
}

/** Traqula's `build` always adds its own lexer. `consume`, which it calls for the parser, is missing from its types. */
interface Builder {
  addMany(...rules: unknown[]): Builder;
  consume(options: { tokenVocabulary: readonly TokenType[]; config: IParserConfig }): Parser;
}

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

const lookahead = new LazyLookahead();
/** What the last failure lacked, when only one token would do. */
let required: TokenType | undefined;
let built: Parser | undefined;

function build(): Parser {
  const rules = [...termRules, ...listRules, ...expressionRules, ...extensions.flatMap(({ rules }) => rules)];
  const noMessage = (): string => '';
  const parser = (ParserBuilder.create(sparql12ParserBuilder) as unknown as Builder).addMany(...rules).consume({
    tokenVocabulary: vocabulary,
    config: {
      lookaheadStrategy: lookahead,
      errorMessageProvider: {
        buildMismatchTokenMessage: ({ expected }) => (required = expected).name,
        buildNotAllInputParsedMessage: () => (required = EOF).name,
        buildNoViableAltMessage: noMessage,
        buildEarlyExitMessage: noMessage,
      },
    },
  });
  parser.setContext(context);
  return parser;
}

/** Parses again, this time noting everything that could have stood where the parser stopped. */
function expectedAt(parser: Parser, tokens: readonly IToken[], found: IToken): Set<TokenType> {
  const expected = new Set<TokenType>();
  lookahead.onPassedOver = (token, others) => {
    if (token === found) for (const other of others) expected.add(other);
  };
  required = undefined;
  parser.input = tokens;
  try {
    parser.queryOrUpdate(context);
  } finally {
    lookahead.onPassedOver = undefined;
  }
  return required ? expected.add(required) : expected;
}

/** Traqula's rules throw plain errors for two faults. Ours throw them in words that are fit to show. */
function reasonOf(thrown: unknown): string {
  const message = messageOf(thrown);
  if (message.startsWith('Note 17'))
    return 'A triple whose predicate is a path cannot have a reifier or an annotation.';
  if (message.startsWith('language direction')) return 'A base direction is --ltr or --rtl.';
  return message;
}

export function parseTokens(text: string, tokens: readonly IToken[]): Tree.SparqlQuery {
  checkNesting(text, tokens);
  const parser = (built ??= build());
  parser.input = tokens;
  try {
    const tree = parser.queryOrUpdate(context);
    if (parser.errors.length === 0) return tree;
    const found = parser.errors[0].token;
    throw unexpectedToken(text, tokens, found, expectedAt(parser, tokens, found));
  } catch (thrown) {
    if (!(thrown instanceof Error) || thrown.constructor !== Error) throw thrown;
    throw new SourceError(reasonOf(thrown), text, spanOfToken(parser.LA(0)));
  } finally {
    parser.input = [];
  }
}
