import type { NamedNode } from '@rdfjs/types';
import { factory } from './factory.js';

export const namespaces = {
  rdf: 'http://www.w3.org/1999/02/22-rdf-syntax-ns#',
  rdfs: 'http://www.w3.org/2000/01/rdf-schema#',
  xsd: 'http://www.w3.org/2001/XMLSchema#',
  owl: 'http://www.w3.org/2002/07/owl#',
} as const;

/** The IRIs of a namespace, by local name. */
export function vocabulary<const Name extends string>(
  namespace: string,
  names: readonly Name[],
): Readonly<Record<Name, NamedNode>> {
  return Object.fromEntries(names.map((name) => [name, factory.namedNode(namespace + name)])) as Record<
    Name,
    NamedNode
  >;
}

export const rdf = vocabulary(namespaces.rdf, [
  'type',
  'first',
  'rest',
  'nil',
  'langString',
  'dirLangString',
  'reifies',
  'Property',
]);

export const rdfs = vocabulary(namespaces.rdfs, [
  'label',
  'comment',
  'member',
  'subClassOf',
  'subPropertyOf',
  'domain',
  'range',
  'Class',
  'Resource',
  'Literal',
  'Datatype',
]);

export const xsd = vocabulary(namespaces.xsd, [
  'string',
  'boolean',
  'integer',
  'decimal',
  'float',
  'double',
  'dateTime',
  'date',
  'time',
  'duration',
  'dayTimeDuration',
  'yearMonthDuration',
  'anyURI',
]);

/** Of `template:itemTemplate` and `template:pageTemplate`, by which data names its templates. */
export const TEMPLATE_NAMESPACE = 'http://bioinfo.uochb.cas.cz/0.9/template#';

/** 1 for `rdf:_1` and so on, and 0 for any other IRI. */
export function containerPlace(iri: string): number {
  const local = iri.startsWith(namespaces.rdf) ? iri.slice(namespaces.rdf.length) : '';
  return /^_[1-9]\d*$/.test(local) ? Number(local.slice(1)) : 0;
}
