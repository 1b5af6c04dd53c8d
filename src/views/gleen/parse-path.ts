/**
 * GLEEN's paths. Unlike SPARQL's, `/` and `|` have equal rank and group to the right.
 *
 *     Path  ::= Unary ( ( '/' | '|' ) Path )?
 *     Unary ::= ( '[' name ']' | '(' Path ')' ) ( '?' | '*' | '+' )?
 */
import type { PropertyPath } from '../../syntax/algebra.js';
import { MAX_NESTING } from '../../syntax/limits.js';
import { factory } from '../../terms/factory.js';

const SPACE = /(?:\s+|\/\/[^\n\r]*|\/\*[^]*?\*\/)*/y;
const NAME = /\[\s*([^\s[\]<>]+)\s*\]/y;
const REPEATS = new Map([
  ['?', 'zeroOrOne'],
  ['*', 'zeroOrMore'],
  ['+', 'oneOrMore'],
] as const);

class MalformedPath extends Error {}

/** The path, or a sentence that says what is wrong with it. */
export function parseGleenPath(text: string, prefixes: Readonly<Record<string, string>>): PropertyPath | string {
  let at = 0;

  function peek(): string {
    SPACE.lastIndex = at;
    SPACE.test(text);
    return text.charAt((at = SPACE.lastIndex));
  }

  function fail(expected: string): never {
    throw new MalformedPath(`expected ${expected} ${at < text.length ? `at character ${at + 1}` : 'at its end'}`);
  }

  function path(depth: number): PropertyPath {
    if (depth > MAX_NESTING) fail(`no more than ${MAX_NESTING} levels`);
    const first = unary(depth);
    const operator = peek();
    if (operator !== '/' && operator !== '|') return first;
    at++;
    const type = operator === '/' ? 'sequence' : 'alternative';
    const rest = path(depth + 1);
    return { type, paths: [first, ...(rest.type === type ? rest.paths : [rest])] };
  }

  function unary(depth: number): PropertyPath {
    const inner = peek() === '(' ? bracketed(depth) : link();
    const type = REPEATS.get(peek() as '?');
    if (type) at++;
    return type ? { type, path: inner } : inner;
  }

  function bracketed(depth: number): PropertyPath {
    at++;
    const inner = path(depth + 1);
    if (peek() !== ')') fail("'/', '|' or ')'");
    at++;
    return inner;
  }

  function link(): PropertyPath {
    NAME.lastIndex = at;
    const name = NAME.exec(text)?.[1] ?? fail("'(' or a property such as [rdfs:subClassOf]");
    at = NAME.lastIndex;
    const colon = name.indexOf(':');
    const isPrefixed = colon >= 0 && Object.hasOwn(prefixes, name.slice(0, colon)) && !name.startsWith('://', colon);
    return {
      type: 'link',
      iri: factory.namedNode(isPrefixed ? prefixes[name.slice(0, colon)] + name.slice(colon + 1) : name),
    };
  }

  try {
    const whole = path(0);
    return peek() === '' ? whole : fail("'/' or '|'");
  } catch (error) {
    if (error instanceof MalformedPath) return `The GLEEN path ${JSON.stringify(text)} is malformed: ${error.message}.`;
    throw error;
  }
}
