/**
 * GLEEN's paths. Unlike SPARQL's, `/` and `|` have equal rank and group to the right.
 *
 *     Path  ::= Unary ( ( '/' | '|' ) Path )?
 *     Unary ::= ( '[' name ']' | '(' Path ')' ) ( '?' | '*' | '+' )?
 */
import { shortened } from '../../common/wording.js';
import type { PropertyPath } from '../../syntax/algebra.js';
import { MAX_NESTING } from '../../syntax/limits.js';
import { TercetError } from '../../terms/errors.js';
import { factory } from '../../terms/factory.js';

const SPACE = /(?:\s+|\/\/[^\n\r]*|\/\*[^]*?\*\/)*/y;
const NAME = /\[\s*([^\s[\]<>]+)\s*\]/y;
const REPEATS = new Map([
  ['?', 'zeroOrOne'],
  ['*', 'zeroOrMore'],
  ['+', 'oneOrMore'],
] as const);

class MalformedPath extends Error {}

function named(text: string): string {
  return `The GLEEN path ${JSON.stringify(shortened(text, 200))}`;
}

/** The path, or a sentence that says why it is malformed. */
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

  function deeper(depth: number): number {
    if (depth < MAX_NESTING) return depth + 1;
    const reason = `nests more than ${MAX_NESTING} deep at character ${at + 1}, which is the limit. Write it flatter`;
    throw new TercetError('LIMIT', `${named(text)} ${reason}.`);
  }

  /** A run of one operator is flat. Its last operand starts the run of the other. */
  function path(depth: number, first = unary(depth)): PropertyPath {
    const operator = peek();
    if (operator !== '/' && operator !== '|') return first;
    const type = operator === '/' ? 'sequence' : 'alternative';
    const paths = [first];
    while (peek() === operator) {
      at++;
      paths.push(unary(depth));
    }
    const rest = path(deeper(depth), paths.pop());
    return { type, paths: paths.concat(rest.type === type ? rest.paths : [rest]) };
  }

  function unary(depth: number): PropertyPath {
    const inner = peek() === '(' ? bracketed(depth) : link();
    const type = REPEATS.get(peek() as '?');
    if (type) at++;
    return type ? { type, path: inner } : inner;
  }

  function bracketed(depth: number): PropertyPath {
    at++;
    const inner = path(deeper(depth));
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
    if (error instanceof MalformedPath) return `${named(text)} is malformed: ${error.message}.`;
    throw error;
  }
}
