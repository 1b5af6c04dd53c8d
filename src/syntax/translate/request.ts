import type { ParseOptions } from '../options.js';
import type { IToken } from '@traqula/chevrotain';
import type { Pattern } from '../algebra.js';
import type { Expression } from '../expression.js';
import { parseTokens } from '../grammar/parser.js';
import { scan } from '../grammar/scanner.js';
import { MAX_CHAIN, MAX_DEPTH } from '../limits.js';
import type { Query, Request, Update } from '../request.js';
import { locateIn } from '../source.js';
import { childrenOf, isLink, patternsOf, subqueriesOf } from '../traverse.js';
import { translateQuery } from './query.js';
import { Translation } from './translation.js';
import { translateUpdate } from './update.js';

const TOO_DEEP =
  `The request is more than ${MAX_DEPTH} operations deep, or ${MAX_CHAIN} with its OPTIONALs, MINUSes and BINDs, ` +
  'which is the limit. Each of those, and each arithmetic operator, in a row counts as one. Split the request.';

function isTooDeep(request: Query | Update): boolean {
  const roots = [...patternsOf(request), ...subqueriesOf(request).map(({ pattern }) => pattern)];
  const pending = roots.map((node): [Pattern | Expression, depth: number, links: number] => [node, 1, 0]);
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [node, depth, links] = next;
    if (depth > MAX_CHAIN || depth - links > MAX_DEPTH) return true;
    for (const child of childrenOf(node)) pending.push([child, depth + 1, links + Number(isLink(node))]);
  }
  return false;
}

/** Firefox has an error of its own for it. */
function isStackOverflow(thrown: unknown): boolean {
  return thrown instanceof RangeError || (thrown instanceof Error && thrown.name === 'InternalError');
}

function translate(tokens: readonly IToken[], translation: Translation, rule?: string): Query | Update {
  const { text } = translation;
  const tree = parseTokens(text, tokens, rule, translation.check);
  const body =
    tree.type === 'query'
      ? translateQuery(tree, translation)
      : { form: 'update' as const, operations: translateUpdate(tree, translation) };
  const { baseIRI, prefixes } = translation.namespaces;
  const request: Request = { baseIRI, prefixes, defines: translation.defines, locate: (span) => locateIn(text, span) };
  const { functions } = translation;
  return Object.assign(body, request, functions && { functions });
}

/** @param rule The rule of the grammar that the text must match, if it is not a query or an update. */
export function translateRequest(tokens: readonly IToken[], translation: Translation, rule?: string): Query | Update {
  try {
    const request = translate(tokens, translation, rule);
    // No token makes more than two levels.
    if (tokens.length < MAX_DEPTH / 2 || !isTooDeep(request)) return request;
  } catch (thrown) {
    // A chain far past the limit fills the stack before it can be measured.
    if (!isStackOverflow(thrown)) throw thrown;
  }
  return translation.fail(TOO_DEEP, undefined, 'LIMIT');
}

/** Parses without the cache. */
export function parseAfresh(text: string, options: ParseOptions = {}): Query | Update {
  const translation = new Translation(text, options);
  return translateRequest(scan(text, translation.check), translation);
}
