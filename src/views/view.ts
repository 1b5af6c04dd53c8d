import type { NamedNode } from '@rdfjs/types';
import type { Query } from '../syntax/request.js';
import type { Span } from '../syntax/span.js';

/** A graph that CONSTRUCTs define: in a dataset clause, or stored in the database. */
export interface View {
  readonly iri: NamedNode;
  /** Whether `defineView` gave it this name, so that the triples stored under the name show beside its own. */
  readonly stored: boolean;
  /** Of its name. What comes from the database has no spans of its own, so there this is where the query leads to it. */
  readonly span: Span | undefined;
  /** As it was declared. A recursive view keeps them in any case. */
  readonly keepsBlankNodes: boolean;
  readonly constructs: readonly Reader<ConstructQuery>[];
}

export type ConstructQuery = Query & { readonly form: 'construct' };

/** A query, with the views in its dataset. */
export interface Reader<Form extends Query = Query> {
  readonly query: Form;
  /** Whether it has no dataset clauses and reads the database, as only the top level of a text does. */
  readonly readsDatabase: boolean;
  /** Those that are merged into its default graph. */
  readonly defaults: readonly View[];
  /** Those that GRAPH reads, by IRI. */
  readonly named: ReadonlyMap<string, View>;
}

export interface Problem {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly span?: Span;
}

export function viewsOf({ defaults, named }: Reader): View[] {
  return [...new Set([...defaults, ...named.values()])];
}

export function nameOf({ iri }: View): string {
  return `<${iri.value}>`;
}
