/** Why a term could not be dumped and loaded again, as the end of a sentence. */
import type * as RDF from '@rdfjs/types';
import { rdf } from './vocabulary.js';

const NOT_IN_IRI = /[\0- <>"{}|^`\\\p{Surrogate}]/u;
export const LANGUAGE_TAG = /^[a-z]{1,8}(-[a-z0-9]{1,8})*$/i;

export function iriFlaw(iri: string, what: string): string | undefined {
  const found = NOT_IN_IRI.exec(iri);
  return found ? `${what} can't hold ${JSON.stringify(found[0])}, so percent-encode it` : undefined;
}

export function literalFlaw({ value, language, direction, datatype }: RDF.Literal): string | undefined {
  if (/\p{Surrogate}/u.test(value)) return 'it holds half of a surrogate pair, which is not a character';
  if (language) {
    if (!LANGUAGE_TAG.test(language)) {
      const advice = language.includes(':') ? ' (give a datatype as a NamedNode)' : '';
      return `${JSON.stringify(language)} is not a language tag${advice}`;
    }
    return !direction || ['ltr', 'rtl'].includes(direction) ? undefined : 'its direction must be "ltr" or "rtl"';
  }
  if (direction || datatype.value === rdf.langString.value || datatype.value === rdf.dirLangString.value) {
    return 'it needs a language tag';
  }
  return iriFlaw(datatype.value, 'a datatype');
}
