/** The types of a reply's columns, and the terms that they make of its text. */
import type { NamedNode } from '@rdfjs/types';
import type { Remote } from '../../../syntax/declaration.js';
import { factory, type Term } from '../../../terms/factory.js';
import { escapeIri, NOT_IN_IRI } from '../../../terms/iri.js';
import { namespaces, rdf, xsd } from '../../../terms/vocabulary.js';

export interface ColumnType {
  readonly datatype: NamedNode;
  /** Its name in the XSD namespace, if it is in that. */
  readonly name?: string;
}

const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

const INTEGERS =
  words(`integer long int short byte nonNegativeInteger positiveInteger nonPositiveInteger negativeInteger
  unsignedLong unsignedInt unsignedShort unsignedByte`);
const FRACTIONS = words('decimal double float');
const OTHERS = words(`string number anyURI boolean date time dateTime dateTimeStamp duration yearMonthDuration
  dayTimeDuration gYear gYearMonth gMonth gMonthDay gDay hexBinary base64Binary normalizedString token language Name
  NCName NMTOKEN QName ID IDREF ENTITY`);

const NUMERAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d{1,3}))?$/;

const STRING: ColumnType = { datatype: xsd.string, name: 'string' };

export function isNumericType(name: string): boolean {
  return INTEGERS.has(name) || FRACTIONS.has(name);
}

/** False for a name that XSD lacks. */
export function isKnownType(type: ColumnType | undefined): boolean {
  return type?.name === undefined || isNumericType(type.name) || OTHERS.has(type.name);
}

function typeWithIri(iri: string): ColumnType {
  if (iri === rdf.langString.value || iri === rdf.dirLangString.value) return STRING;
  const name = iri.startsWith(namespaces.xsd) ? iri.slice(namespaces.xsd.length) : undefined;
  return { datatype: factory.namedNode(iri), name };
}

/** The type that a declaration's text names, or nothing if the text is a selector. */
export function typeOf(
  written: string,
  { format, prefixes }: Pick<Remote, 'format' | 'prefixes'>,
): ColumnType | undefined {
  const text = written.trim();
  const name = /^xsd?:(\w+)$/.exec(text)?.[1];
  if (name) return typeWithIri(namespaces.xsd + name);
  if (/^<[a-z][\w+.-]*:[^<>\s]*(?<!\/)>$/i.test(text)) return typeWithIri(text.slice(1, -1));
  if (/^:[\w.-]+$/.test(text) && Object.hasOwn(prefixes, '')) return typeWithIri(prefixes[''] + text.slice(1));
  // A prefix may hold "_", which a scheme may not.
  const scheme = /^([a-z][\w+.-]*):/i.exec(text)?.[1];
  if (scheme === undefined || text.search(NOT_IN_IRI) >= 0) return undefined;
  const rest = text.slice(scheme.length + 1);
  if (rest.startsWith('//')) return typeWithIri(text);
  // In XML, a prefixed name is the selector of a child.
  if (Object.hasOwn(prefixes, scheme)) return format === 'json' ? typeWithIri(prefixes[scheme] + rest) : undefined;
  return /^:|\(/.test(rest) ? undefined : typeWithIri(text);
}

/** The type that a reply names. Where it names none that is known, the value is a string. */
export function typeNamed(text: string): ColumnType {
  const type = typeOf(text, { format: 'xml', prefixes: {} });
  return type && isKnownType(type) ? type : STRING;
}

/** Nothing for a blank text, where the type has no such value. */
export function termOf(written: string, { datatype, name }: ColumnType): Term | undefined {
  if (name === undefined || name === 'string') return factory.literal(written, datatype);
  const text = written.trim();
  if (text === '') return undefined;
  if (name === 'anyURI') return factory.namedNode(escapeIri(text));
  if (name === 'number') return factory.literal(text, numberType(text));
  if (name === 'decimal') return factory.literal(withoutExponent(text), datatype);
  return factory.literal(INTEGERS.has(name) ? withoutExponent(text).replace(/(?<=\d)\.0*$/, '') : text, datatype);
}

function numberType(text: string): NamedNode {
  if (/^[+-]?\d+$/.test(text)) return xsd.integer;
  if (/^[+-]?(?:\d+\.\d*|\.\d+)$/.test(text)) return xsd.decimal;
  return NUMERAL.test(text) || /^(?:[+-]?INF|NaN)$/.test(text) ? xsd.double : xsd.string;
}

/** Services print `1e-7` for what their documents call a decimal. */
function withoutExponent(text: string): string {
  const parts = /e/i.test(text) && NUMERAL.exec(text);
  if (!parts) return text;
  const [, sign, whole, fraction = '', exponent] = parts;
  const point = whole.length + Number(exponent);
  const digits = ('0'.repeat(Math.max(1 - point, 0)) + whole + fraction).padEnd(point, '0');
  const at = Math.max(point, 1);
  return sign + digits.slice(0, at).replace(/^0+(?=\d)/, '') + (digits.length > at ? `.${digits.slice(at)}` : '');
}
