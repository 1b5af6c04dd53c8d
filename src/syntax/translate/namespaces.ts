import { resolveIri } from '../../terms/iri.js';

/** The base and the prefixes that are in force at some point of a request. */
export interface Namespaces {
  readonly baseIRI: string | undefined;
  /** Without a prototype, since a prefix may be called `constructor`. */
  readonly prefixes: Readonly<Record<string, string>>;
}

export function copyOfPrefixes(prefixes: Readonly<Record<string, string>> | undefined): Record<string, string> {
  return Object.assign(Object.create(null) as Record<string, string>, prefixes);
}

/** A prefixed name if there is a prefix, or else what stood in angle brackets. Undefined if the prefix is unknown. */
export function expand(namespaces: Namespaces, prefix: string | undefined, rest: string): string | undefined {
  if (prefix === undefined) return resolveIri(rest, namespaces.baseIRI);
  const namespace = namespaces.prefixes[prefix] as string | undefined;
  return namespace === undefined ? undefined : namespace + rest;
}
