import type { NamedNode } from '@rdfjs/types';
import type { Term } from '../terms/factory.js';
import type { Pattern, PatternTerm, TriplePattern } from './algebra.js';
import type { Declarations } from './declaration.js';
import type { SourceLocation, Span } from './span.js';

/** What queries and updates have in common. */
export interface Request {
  readonly baseIRI?: string;
  /** All that were in force: the caller's, then the text's own. */
  readonly prefixes: Readonly<Record<string, string>>;
  readonly defines: readonly Define[];
  readonly functions?: Declarations;
  /** Those that have been substituted. The bodies of functions get them when they are called. */
  readonly bindings?: ReadonlyMap<string, Term>;
  locate(span: Span): SourceLocation;
}

/** `DEFINE input:inference "ontology"`. */
export interface Define {
  /** As it is written, with its colon. */
  readonly name: string;
  readonly value: string;
  /** Of the name. */
  readonly span: Span;
}

/** `FROM` and `FROM NAMED`, or `USING` and `USING NAMED`. */
export interface DatasetClause {
  readonly iri: NamedNode;
  readonly named: boolean;
  readonly span?: Span;
  /** What stands in brackets after the name, and defines a temporary graph. */
  readonly view?: {
    /** `NAMEDV`. */
    readonly keepsBlankNodes: boolean;
    readonly constructs: readonly Construct[];
  };
}

/** A subquery of a dataset clause. It shares the prologue of its request. */
export interface Construct {
  readonly template: readonly TriplePattern[];
  readonly dataset: readonly DatasetClause[];
  readonly pattern: Pattern;
}

export type Query = Request & {
  readonly dataset: readonly DatasetClause[];
  /** With its solution modifiers. */
  readonly pattern: Pattern;
} & QueryForm;

export type QueryForm =
  | { readonly form: 'select'; readonly variables: readonly string[] }
  | { readonly form: 'construct'; readonly template: readonly TriplePattern[] }
  | { readonly form: 'describe'; readonly resources: readonly PatternTerm[] }
  | { readonly form: 'ask' };

export const makesGraph = (form: Query['form']): boolean => form === 'construct' || form === 'describe';

export interface Update extends Request {
  readonly form: 'update';
  readonly operations: readonly UpdateOperation[];
}

/** Without a graph, it is in the default graph. */
export interface QuadPattern extends TriplePattern {
  readonly graph?: PatternTerm;
}

export type UpdateOperation =
  | { readonly type: 'insertData' | 'deleteData'; readonly quads: readonly QuadPattern[] }
  | Modify
  | { readonly type: 'load'; readonly silent: boolean; readonly source: NamedNode; readonly into?: NamedNode }
  | { readonly type: 'create'; readonly silent: boolean; readonly graph: NamedNode }
  | {
      readonly type: 'clear' | 'drop';
      readonly silent: boolean;
      readonly graph: NamedNode | 'default' | 'named' | 'all';
    }
  | {
      readonly type: 'add' | 'move' | 'copy';
      readonly silent: boolean;
      readonly from: NamedNode | 'default';
      readonly to: NamedNode | 'default';
    };

/** `DELETE … INSERT … WHERE`, and `DELETE WHERE`. */
export interface Modify {
  readonly type: 'modify';
  /** The templates have it filled in already. Without `USING`, it is also the pattern's default graph. */
  readonly with?: NamedNode;
  readonly delete: readonly QuadPattern[];
  readonly insert: readonly QuadPattern[];
  readonly dataset: readonly DatasetClause[];
  readonly pattern: Pattern;
}
