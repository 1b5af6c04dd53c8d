import { factory, type Term } from '../../../terms/factory.js';
import { LANGUAGE_TAG } from '../../../terms/flaws.js';
import { resolveIri } from '../../../terms/iri.js';
import { booleanLiteral, isSimple, numericOf } from '../../../terms/values.js';
import { rdf } from '../../../terms/vocabulary.js';
import type { Operation, Operations } from './operation.js';

const ABSOLUTE_IRI = /^[a-zA-Z][a-zA-Z\d+.-]*:[^\0- <>"{}|^`\\]*$/;

function isLanguageTag(term: Term): boolean {
  return isSimple(term) && LANGUAGE_TAG.test(term.value);
}

function termTypeTest(termType: Term['termType']): Operation {
  return (term) => booleanLiteral(term.termType === termType);
}

function triplePart(position: 'subject' | 'predicate' | 'object'): Operation {
  return (term) => (term.termType === 'Quad' ? (term[position] as Term) : undefined);
}

/** What `STR` gives. Blank nodes and triple terms have none. */
export function lexicalForm(term: Term): string | undefined {
  return term.termType === 'Literal' || term.termType === 'NamedNode' ? term.value : undefined;
}

export const termFunctions = {
  isiri: termTypeTest('NamedNode'),
  isblank: termTypeTest('BlankNode'),
  isliteral: termTypeTest('Literal'),
  istriple: termTypeTest('Quad'),
  isnumeric: (term) => booleanLiteral(numericOf(term) !== undefined),
  str(term) {
    const text = lexicalForm(term);
    return text === undefined ? undefined : factory.literal(text);
  },
  lang: (term) => (term.termType === 'Literal' ? factory.literal(term.language.toLowerCase()) : undefined),
  langdir: (term) => (term.termType === 'Literal' ? factory.literal(term.direction ?? '') : undefined),
  haslang: (term) => booleanLiteral(term.termType === 'Literal' && !!term.language),
  haslangdir: (term) => booleanLiteral(term.termType === 'Literal' && !!term.direction),
  datatype: (term) => (term.termType === 'Literal' ? term.datatype : undefined),
  iri(term, base?: Term) {
    if (term.termType === 'NamedNode') return term;
    if (!isSimple(term)) return undefined;
    const iri = base === undefined ? term.value : resolveIri(term.value, base.value);
    return ABSOLUTE_IRI.test(iri) ? factory.namedNode(iri) : undefined;
  },
  strdt(text, datatype) {
    if (!isSimple(text) || datatype.termType !== 'NamedNode') return undefined;
    const needsLanguage = datatype.value === rdf.langString.value || datatype.value === rdf.dirLangString.value;
    return needsLanguage ? undefined : factory.literal(text.value, datatype);
  },
  strlang: (text, tag) => (isSimple(text) && isLanguageTag(tag) ? factory.literal(text.value, tag.value) : undefined),
  strlangdir(text, tag, directionTerm) {
    const direction = directionTerm.value;
    if (!isSimple(text) || !isLanguageTag(tag) || !isSimple(directionTerm)) return undefined;
    if (direction !== 'ltr' && direction !== 'rtl') return undefined;
    return factory.literal(text.value, { language: tag.value, direction });
  },
  triple(subject, predicate, object) {
    if (subject.termType !== 'NamedNode' && subject.termType !== 'BlankNode') return undefined;
    return predicate.termType === 'NamedNode' ? factory.quad(subject, predicate, object) : undefined;
  },
  subject: triplePart('subject'),
  predicate: triplePart('predicate'),
  object: triplePart('object'),
} satisfies Operations;
