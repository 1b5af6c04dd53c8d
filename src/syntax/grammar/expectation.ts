/** Puts a set of token types into a few words. */
import { EOF, type TokenType } from '@traqula/chevrotain';
import { lex as lex11 } from '@traqula/rules-sparql-1-1';
import { lex as lex12 } from '@traqula/rules-sparql-1-2';
import { skolemOpen } from '../extensions/skolem.js';
import { closers } from './brackets.js';
import { binaryOperators } from './expression-rules.js';
import { functionName } from './function-rules.js';
import { keywords } from './vocabulary.js';

const { symbols, terminals } = lex11;

const MOST_LISTED = 7;

const variables = [terminals.var1, terminals.var2];
const iris = [lex12.iriRef, terminals.pNameLn, terminals.pNameNs, skolemOpen];
const strings = [lex12.stringLiteral1, lex12.stringLiteral2, lex12.stringLiteralLong1, lex12.stringLiteralLong2];
const signed = [
  ...[terminals.integerPositive, terminals.decimalPositive, terminals.doublePositive],
  ...[terminals.integerNegative, terminals.decimalNegative, terminals.doubleNegative],
];
const numbers = [terminals.integer, terminals.decimal, terminals.double, ...signed];
const literals = [...strings, ...numbers, lex11.true_, lex11.false_];
const calls = [...keywords.values()].filter(({ name }) => name.startsWith('BuiltIn'));
const nodes = [
  ...[...variables, ...iris, ...literals, terminals.blankNodeLabel, terminals.anon, terminals.nil],
  ...[symbols.LParen, symbols.LSquare, lex12.reificationOpen, lex12.tripleTermOpen],
];
const operands = [...calls, ...variables, ...iris, ...literals, symbols.LParen, lex12.tripleTermOpen];

/** When all of `signs` are expected, `words` stand for all of `covers`. Without words, they are not worth a mention. */
const PHRASES: readonly { words?: string; signs: TokenType[]; covers: TokenType[] }[] = [
  {
    words: 'an expression',
    signs: [functionName, terminals.integer],
    covers: [...operands, symbols.exclamation, symbols.opPlus, symbols.opMinus],
  },
  { words: 'an operator', signs: [symbols.logicOr], covers: [...binaryOperators, ...signed, lex11.in_, lex11.notIn] },
  { words: 'a function call', signs: [functionName], covers: [...calls, ...iris] },
  {
    words: 'a pattern',
    signs: [lex11.optional, terminals.blankNodeLabel],
    covers: [
      ...[...nodes, symbols.LCurly, lex11.optional, lex11.minus, lex11.graph.graph],
      ...[lex11.service, lex11.filter, lex11.bind, lex11.values],
    ],
  },
  {
    words: 'a keyword such as FILTER',
    signs: [lex11.optional],
    covers: [
      symbols.LCurly,
      lex11.optional,
      lex11.minus,
      lex11.graph.graph,
      lex11.service,
      lex11.filter,
      lex11.bind,
      lex11.values,
    ],
  },
  {
    signs: [symbols.slash, symbols.pipe],
    covers: [symbols.slash, symbols.pipe, symbols.question, symbols.star, symbols.opPlus],
  },
  {
    words: 'a term (a variable, IRI, literal or blank node)',
    signs: [terminals.blankNodeLabel, terminals.integer],
    covers: nodes,
  },
  {
    words: 'a predicate',
    signs: [lex11.a],
    covers: [...variables, ...iris, lex11.a, symbols.hat, symbols.exclamation, symbols.LParen],
  },
  {
    words: 'an update',
    signs: [lex11.load],
    covers: [
      ...[lex11.load, lex11.clear, lex11.drop, lex11.add, lex11.move, lex11.copy, lex11.create, lex11.modifyWith],
      ...[
        lex11.insertClause,
        lex11.insertDataClause,
        lex11.deleteClause,
        lex11.deleteDataClause,
        lex11.deleteWhereClause,
      ],
    ],
  },
  {
    signs: [lex11.prefixDecl],
    covers: [...keywords].filter(([word]) => /^(BASE|VERSION|DEFINE|FUNCTION)$/.test(word)).map(([, type]) => type),
  },
  { signs: [lex12.tilde, lex12.annotationOpen], covers: [lex12.tilde, lex12.annotationOpen] },
  { signs: [lex12.LANG_DIR], covers: [lex12.LANG_DIR, symbols.hathat] },
  { words: 'a variable', signs: variables, covers: variables },
  { words: 'an IRI', signs: [lex12.iriRef, terminals.pNameLn], covers: iris },
  { words: 'an IRI in angle brackets', signs: [lex12.iriRef], covers: iris },
  { words: 'a prefix with its colon, such as ex:', signs: [terminals.pNameNs], covers: iris },
  { words: 'a prefixed name', signs: [terminals.pNameLn], covers: iris },
  { words: 'a literal', signs: [lex11.true_], covers: literals },
  { words: 'a string', signs: [lex12.stringLiteral2], covers: strings },
  { words: 'a number', signs: [terminals.decimal], covers: numbers },
  { words: 'a whole number', signs: [terminals.integer], covers: numbers },
  { words: 'a blank node', signs: [terminals.anon], covers: [terminals.anon, terminals.blankNodeLabel] },
  { words: "'('", signs: [symbols.LParen], covers: [symbols.LParen, terminals.nil] },
  { words: "'()'", signs: [terminals.nil], covers: [terminals.nil] },
];

export function keywordsOf(type: TokenType): string[] {
  return [...keywords].flatMap(([word, other]) => (other === type ? word : []));
}

function spelling(type: TokenType): string {
  if (type === EOF) return 'the end of the request';
  return (
    keywordsOf(type)
      .at(0)
      ?.replace(/^(GROUP|ORDER)$/, '$1 BY') ?? `'${type.PATTERN as string}'`
  );
}

export function describeExpected(expected: ReadonlySet<TokenType>): string {
  const rest = new Set(expected);
  const phrases: string[] = [];
  for (const { words, signs, covers } of PHRASES) {
    if (!signs.every((sign) => rest.has(sign))) continue;
    if (words) phrases.push(words);
    for (const type of covers) rest.delete(type);
  }
  const isSymbol = (type: TokenType): boolean => typeof type.PATTERN === 'string' && !closers.has(type.PATTERN);
  const all = [
    ...[...rest].filter(isSymbol).map(spelling),
    ...phrases,
    ...[...rest].filter((type) => !isSymbol(type)).map(spelling),
  ];
  // The last is what would end the construct, which is the likeliest to be missing.
  const listed = all.slice(0, -1).slice(0, MOST_LISTED - 1);
  return listed.length === 0 ? all.join('') : `${listed.join(', ')} or ${all.at(-1)}`;
}
