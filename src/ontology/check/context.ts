import type { Span } from '../../syntax/span.js';

/** Something in a pattern that the data or its ontology says can't match. */
export interface Finding {
  readonly code: 'unknown-property' | 'unknown-class' | 'literal-range' | 'path-disjoint' | 'variable-class';
  readonly message: string;
  readonly span: Span | undefined;
  /** What to write in the place of the span. */
  readonly suggestion?: string;
}

export type Report = (finding: Finding) => void;

/** An IRI as the request's author would write it. */
export type Spell = (iri: string) => string;

/** What a pattern can read beyond the stored data. */
export interface Additions {
  /** The predicates that are calls or parts of calls. */
  readonly calls: ReadonlySet<string>;
  /** The IRIs that its views write, and the operations before it. */
  readonly written: ReadonlySet<string>;
  /** The properties and classes that its views use as they please, so that the ontology says nothing of them. */
  readonly redefined: ReadonlySet<string>;
}
