/** Terms as SPARQL text. Whatever a term holds, it stays one term: what can't be written is refused. */
import type { Literal } from '@rdfjs/types';
import { TercetError } from '../../terms/errors.js';
import { factory } from '../../terms/factory.js';
import { xsd } from '../../terms/vocabulary.js';

const ESCAPES: Readonly<Record<string, string>> = { '\n': 'n', '\r': 'r', '\t': 't' };

const BARE_FORMS = new Map([
  [xsd.integer.value, /^[+-]?\d+$/],
  [xsd.decimal.value, /^[+-]?\d*\.\d+$/],
  [xsd.boolean.value, /^(true|false)$/],
]);

export function unwritable(what: string): never {
  throw new TercetError('QUERY', `${what} cannot be written in SPARQL.`);
}

export function writeIri(iri: string): string {
  return /[\0- "<>\\^`{|}]/.test(iri) ? unwritable(`The IRI ${JSON.stringify(iri)}`) : `<${iri}>`;
}

export function writeString(value: string): string {
  return `"${value.replace(/["\\\n\r\t]/g, (character) => `\\${ESCAPES[character] ?? character}`)}"`;
}

const SPELT_STRING = factory.namedNode(xsd.string.value);

/** A string that is written with its datatype. */
export function withSpeltDatatype(value: string): Literal {
  return factory.literal(value, SPELT_STRING);
}

export function writeLiteral({ value, language, direction, datatype }: Literal): string {
  if (language) {
    const tag = direction ? `${language}--${direction}` : language;
    if (!/^[a-z]+(-[a-z\d]+)*(--(ltr|rtl))?$/i.test(tag)) unwritable(`The language tag ${JSON.stringify(tag)}`);
    return `${writeString(value)}@${tag}`;
  }
  if (datatype.value === xsd.string.value && datatype !== SPELT_STRING) return writeString(value);
  return BARE_FORMS.get(datatype.value)?.test(value) ? value : `${writeString(value)}^^${writeIri(datatype.value)}`;
}

export function writeVariable(name: string): string {
  return /^[\w\u00B7-\uFFFD]+$/.test(name) ? `?${name}` : unwritable(`The variable ${JSON.stringify(name)}`);
}

/** Those that there are, with spaces between them. */
export function words(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}
