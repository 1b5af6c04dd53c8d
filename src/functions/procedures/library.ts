import type { Term } from '../../terms/factory.js';
import type { Procedure, PropertyFunction } from './definitions.js';

/** What a predicate can name. */
export type Callable = { readonly plugin: string | undefined } & (
  | { readonly kind: 'procedure'; readonly definition: Procedure }
  | { readonly kind: 'propertyFunction'; readonly definition: PropertyFunction }
);

/** What finding and running calls needs from the database and the query. */
export interface Library {
  /** By IRI. */
  readonly callables: ReadonlyMap<string, Callable>;
  readonly prefixes: Readonly<Record<string, string>>;
  /** Stands for the open database. */
  readonly database: { settings(): Pick<Library, 'prefixes'> };
  /** Throws unless the value is a legal RDF term. */
  readonly checkTerm: (value: unknown, role: string) => Term;
}

/** The IRI of a parameter or a result. */
export function memberIri({ iri }: Procedure, name: string): string {
  if (name.includes(':')) return name;
  return iri.slice(0, Math.max(iri.lastIndexOf('#'), iri.lastIndexOf('/'), iri.lastIndexOf(':')) + 1) + name;
}

/** The IRIs of a callable's parameters and results. A property function has none. */
export function memberIris({ kind, definition }: Callable): string[] {
  if (kind !== 'procedure') return [];
  const names = [...Object.keys(definition.parameters ?? {}), ...(definition.results ?? [])];
  return names.map((name) => memberIri(definition, name));
}

/** An IRI as the query's author would write it. */
export function abbreviate(iri: string, prefixes: Library['prefixes']): string {
  let shortest = `<${iri}>`;
  for (const prefix in prefixes) {
    if (!iri.startsWith(prefixes[prefix])) continue;
    const local = iri.slice(prefixes[prefix].length);
    if (/^[\p{L}\d_.-]*$/u.test(local) && prefix.length + local.length < shortest.length - 1)
      shortest = `${prefix}:${local}`;
  }
  return shortest;
}

/** The name of a plugin's key-value space in the store. */
export function spaceOf(plugin: string): string {
  return `plugin:${plugin}`;
}
