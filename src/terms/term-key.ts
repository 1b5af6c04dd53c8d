import type * as RDF from '@rdfjs/types';
import { TercetError } from './errors.js';
import { factory, type Term } from './factory.js';
import { namespaces } from './vocabulary.js';

/*
 * A key is one character that says what follows, and then the term's parts. All parts but the last start with their
 * length and a colon, so that no text needs escaping. Keys are part of the stored format.
 *
 *   <iri    _label    "text    @2:entext    L2:entext (ltr)    R2:artext (rtl)
 *   ^7:urn:x:ytext    a42 (a common datatype)    (2:<s2:<p<o (a triple term)
 */

/** The datatypes with the codes `a`, `b` and so on. Adding one would change the keys of stored terms. */
const COMMON_DATATYPES = [
  'integer',
  'decimal',
  'double',
  'float',
  'boolean',
  'dateTime',
  'date',
  'time',
  'gYear',
  'duration',
  'int',
  'long',
  'nonNegativeInteger',
  'anyURI',
].map((name) => factory.namedNode(namespaces.xsd + name));

const FIRST_CODE = 'a'.charCodeAt(0);
const CODES = new Map([
  [namespaces.xsd + 'string', '"'],
  ...COMMON_DATATYPES.map(({ value }, i) => [value, String.fromCharCode(FIRST_CODE + i)] as const),
]);

/** Far within the stack, since all that handles terms recurses into them. */
export const MAX_TRIPLE_DEPTH = 256;
export const TOO_DEEP_TRIPLE = `Triple terms nest more than ${MAX_TRIPLE_DEPTH} deep, which is the limit.`;

/** A string that is the same for equal terms and for no others, whichever RDF/JS factory made them. */
export function termKey(term: RDF.Term): string {
  return keyAt(0, term);
}

function keyAt(depth: number, term: RDF.Term): string {
  switch (term.termType) {
    case 'NamedNode':
      return '<' + term.value;
    case 'Literal':
      return literalKey(term);
    case 'BlankNode':
      return '_' + term.value;
    case 'Quad':
      if (term.graph.termType !== 'DefaultGraph') {
        throw new TercetError('USAGE', 'A quad that is used as a triple term must be in the default graph.');
      }
      if (depth === MAX_TRIPLE_DEPTH) throw new TercetError('LIMIT', TOO_DEEP_TRIPLE);
      return (
        '(' + sized(keyAt(depth + 1, term.subject)) + sized(termKey(term.predicate)) + keyAt(depth + 1, term.object)
      );
    default:
      throw new TercetError('USAGE', `Expected an IRI, blank node, literal or triple term, but got ${term.termType}.`);
  }
}

function literalKey({ value, language, direction, datatype }: RDF.Literal): string {
  if (language) return (direction ? (direction === 'ltr' ? 'L' : 'R') : '@') + sized(language.toLowerCase()) + value;
  return (CODES.get(datatype.value) ?? '^' + sized(datatype.value)) + value;
}

function sized(part: string): string {
  return `${part.length}:${part}`;
}

/** Where the part ends whose length stands at `start`. */
function endOfPart(key: string, start: number): number {
  let length = 0;
  let at = start;
  for (let digit; (digit = key.charCodeAt(at) - 48) < 10; at++) length = length * 10 + digit;
  return at + 1 + length;
}

function partAt(key: string, start: number, end: number): string {
  return key.slice(key.indexOf(':', start) + 1, end);
}

export function termFromKey(key: string): Term {
  const code = key[0];
  switch (code) {
    case '<':
      return factory.namedNode(key.slice(1));
    case '"':
      return factory.literal(key.slice(1));
    case '_':
      return factory.blankNode(key.slice(1));
    case '@':
    case 'L':
    case 'R':
    case '^': {
      const end = endOfPart(key, 1);
      return factory.literal(key.slice(end), annotation(code, partAt(key, 1, end)));
    }
    case '(': {
      const subjectEnd = endOfPart(key, 1);
      const predicateEnd = endOfPart(key, subjectEnd);
      return factory.quad(
        termFromKey(partAt(key, 1, subjectEnd)) as RDF.Quad_Subject,
        termFromKey(partAt(key, subjectEnd, predicateEnd)) as RDF.Quad_Predicate,
        termFromKey(key.slice(predicateEnd)),
      );
    }
    default:
      return factory.literal(key.slice(1), COMMON_DATATYPES[key.charCodeAt(0) - FIRST_CODE]);
  }
}

function annotation(code: '@' | 'L' | 'R' | '^', part: string): string | RDF.NamedNode | RDF.DirectionalLanguage {
  if (code === '@') return part;
  return code === '^' ? factory.namedNode(part) : { language: part, direction: code === 'L' ? 'ltr' : 'rtl' };
}

/** `termFromKey(key).value`, without making the term. */
export function textFromKey(key: string): string {
  switch (key[0]) {
    case '@':
    case 'L':
    case 'R':
    case '^':
      return key.slice(endOfPart(key, 1));
    case '(':
      return '';
    default:
      return key.slice(1);
  }
}
