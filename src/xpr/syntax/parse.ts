import { EOF, type IToken, type TokenType } from '@traqula/chevrotain';
import type { ParserRule } from '@traqula/core';
import { checkNesting, openBracket } from '../../syntax/grammar/brackets.js';
import { RuleRunner, UnexpectedToken } from '../../syntax/grammar/runner.js';
import { spanOfToken } from '../../syntax/grammar/tree.js';
import { locateIn, SourceError } from '../../syntax/source.js';
import { TreeBuilder, type Prefixes } from './builder.js';
import { expression, rules, type Context } from './grammar.js';
import * as token from './tokens.js';
import type { Path } from './tree.js';

const END = 'the end of the path';

const STARTS_OF_STEP = [token.axis, token.star, token.name, token.namespace, token.below, token.string, token.text];
const STARTS_OF_OPERAND = [...STARTS_OF_STEP, token.dot, token.property, token.number, token.functionName];

const context: Context = { build: new TreeBuilder('', {}) };
const runner = new RuleRunner((name) => rules.get(name) as ParserRule<Context>, context);

/** Throws a `SourceError`: `SYNTAX`, or `LIMIT` where brackets nest too deeply. */
export function parsePath(text: string, prefixes: Prefixes): Path {
  const tokens = token.scan(text);
  checkNesting(text, tokens);
  context.build = new TreeBuilder(text, prefixes);
  try {
    return runner.parse(expression, tokens) as Path;
  } catch (thrown) {
    throw thrown instanceof UnexpectedToken ? diagnose(text, tokens, thrown) : thrown;
  }
}

/** What is wrong with a path expression, if anything. It reads no data. */
export function checkPath(text: string, prefixes: Prefixes): SourceError | undefined {
  try {
    parsePath(text, prefixes);
    return undefined;
  } catch (thrown) {
    if (thrown instanceof SourceError) return thrown;
    throw thrown;
  }
}

function diagnose(text: string, tokens: readonly IToken[], { found, expected }: UnexpectedToken): SourceError {
  const atEnd = found.tokenType === EOF;
  const end = text.trimEnd().length;
  const shown = atEnd ? END : `'${found.image.slice(0, 40)}'`;
  const reason = `Expected ${describe(expected)}, but found ${shown}. ${advice(text, tokens, found)}`;
  return new SourceError(reason.trimEnd(), text, atEnd ? { start: end, end } : spanOfToken(found));
}

function describe(expected: ReadonlySet<TokenType>): string {
  const [words, covered] = expected.has(token.number)
    ? [['a path, a number or a call'], STARTS_OF_OPERAND]
    : expected.has(token.star)
      ? [['a step such as * or ex:name'], [...STARTS_OF_STEP, token.dot]]
      : [[], []];
  const rest = [...expected].filter((type) => !covered.includes(type));
  const all = [...new Set([...words, ...rest.map((type) => (type === EOF ? END : type.LABEL))])];
  return all.length === 1 ? all.join('') : `${all.slice(0, -1).join(', ')} or ${all.at(-1)}`;
}

function advice(text: string, tokens: readonly IToken[], { tokenType, image, startOffset }: IToken): string {
  if (tokenType === token.semicolon) return 'Only a gap has two conditions, as in //[nodes;arcs].';
  if (tokenType === token.gap && startOffset === tokens[0].startOffset) return 'A path starts on a node, such as *.';
  if (/^<\w+:/.test(text.slice(startOffset))) return 'Write a prefixed name, or test uri(.) against a string.';
  if (tokenType === token.unknown && /^\p{L}+$/u.test(image)) return 'A name has a prefix, and a string has quotes.';
  const open = tokenType === EOF && openBracket(tokens);
  if (!open) return '';
  const { line, column } = locateIn(text, spanOfToken(open));
  return `The '${open.image}' at line ${line}, column ${column} is never closed.`;
}
