import type * as RDF from '@rdfjs/types';
import { hexCode } from '../common/wording.js';
import { NOT_IN_IRI } from './iri.js';
import { xsd } from './vocabulary.js';

// eslint-disable-next-line no-control-regex -- N-Triples escapes the control characters.
const ESCAPED_IN_STRING = /["\\\0-\x1f\x7f\ufffe\uffff\p{Surrogate}]/gu;

const SHORT_ESCAPES: Readonly<Record<string, string | undefined>> = {
  '"': '\\"',
  '\\': '\\\\',
  '\b': '\\b',
  '\t': '\\t',
  '\n': '\\n',
  '\f': '\\f',
  '\r': '\\r',
};

function unicodeEscape(character: string): string {
  return '\\u' + hexCode(character);
}

function stringEscape(character: string): string {
  return SHORT_ESCAPES[character] ?? unicodeEscape(character);
}

/** A term as canonical N-Triples spells it. A variable is `?name`, and the default graph is empty. */
export function toNTriples(term: RDF.Term): string {
  switch (term.termType) {
    case 'NamedNode':
      return `<${term.value.replace(NOT_IN_IRI, unicodeEscape)}>`;
    case 'BlankNode':
      return `_:${term.value}`;
    case 'Literal': {
      const quoted = `"${term.value.replace(ESCAPED_IN_STRING, stringEscape)}"`;
      if (term.language)
        return `${quoted}@${term.language.toLowerCase()}${term.direction ? `--${term.direction}` : ''}`;
      return term.datatype.value === xsd.string.value ? quoted : `${quoted}^^${toNTriples(term.datatype)}`;
    }
    case 'Quad':
      return `<<( ${toNTriples(term.subject)} ${toNTriples(term.predicate)} ${toNTriples(term.object)} )>>`;
    case 'Variable':
      return `?${term.value}`;
    case 'DefaultGraph':
      return '';
  }
}
