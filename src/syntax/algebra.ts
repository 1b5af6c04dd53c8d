/** The SPARQL algebra (Query, section 18) as immutable tagged nodes. */
import type { BlankNode, Literal, NamedNode, Variable } from '@rdfjs/types';
import type { Term } from '../terms/factory.js';
import type { Declarations } from './declaration.js';
import type { Expression, Aggregate, OrderCondition } from './expression.js';
import type { Span } from './span.js';

/**
 * In a pattern, the parser turns blank nodes into variables whose names start with `#`, as it does the variables that
 * it makes up, so a `BlankNode` there is that very node of the data. In a template it is a fresh node for each solution.
 */
export type PatternTerm = NamedNode | BlankNode | Literal | Variable | TripleTermPattern;

/** An RDF/JS quad in the default graph, which may hold variables. */
export interface TripleTermPattern {
  readonly termType: 'Quad';
  readonly subject: PatternTerm;
  readonly predicate: PatternTerm;
  readonly object: PatternTerm;
}

export interface TriplePattern {
  readonly subject: PatternTerm;
  readonly predicate: PatternTerm;
  readonly object: PatternTerm;
  /** Of the subject, the predicate and the object. */
  readonly spans?: readonly (Span | undefined)[];
}

export type PropertyPath =
  | ({ readonly type: 'link'; readonly iri: NamedNode; readonly span?: Span } & StepGraphs)
  | { readonly type: 'inverse' | 'zeroOrMore' | 'oneOrMore' | 'zeroOrOne'; readonly path: PropertyPath }
  | { readonly type: 'sequence' | 'alternative'; readonly paths: readonly PropertyPath[] }
  /** Forwards only: the parser writes `!(a|^b)` as `!a | ^!b`. */
  | ({
      readonly type: 'negatedSet';
      readonly iris: readonly NamedNode[];
      readonly spans?: readonly (Span | undefined)[];
    } & StepGraphs);

export interface StepGraphs {
  /** The step reads their merge, and not the active graph. Only rewrites set this. */
  readonly graphs?: readonly GraphHandle[];
}

/** A graph that a rewrite supplies itself. Each is a `GivenGraph` (`plan/given-graph.ts`). */
export interface GraphHandle {
  /** As plans and errors show it. */
  readonly name: string;
}

export type Pattern =
  | Bgp
  | PathPattern
  | Join
  | LeftJoin
  | Union
  | Minus
  | Filter
  | Extend
  | Graph
  | Within
  | Values
  | Service
  | Call
  | FunctionCall
  | Window
  | Group
  | OrderBy
  | Project
  | Distinct
  | Slice;

/** With no triples, the one empty solution. */
export interface Bgp {
  readonly type: 'bgp';
  readonly triples: readonly TriplePattern[];
}

/** Sequences and inverses at the top of a path are already triples, joined by made-up variables. */
export interface PathPattern {
  readonly type: 'path';
  readonly subject: PatternTerm;
  readonly path: PropertyPath;
  readonly object: PatternTerm;
  readonly spans?: readonly (Span | undefined)[];
}

export interface Join {
  readonly type: 'join';
  readonly patterns: readonly Pattern[];
}

export interface LeftJoin {
  readonly type: 'leftJoin';
  readonly left: Pattern;
  readonly right: Pattern;
  readonly condition?: Expression;
}

export interface Union {
  readonly type: 'union';
  readonly patterns: readonly Pattern[];
}

export interface Minus {
  readonly type: 'minus';
  readonly left: Pattern;
  readonly right: Pattern;
}

export interface Filter {
  readonly type: 'filter';
  readonly input: Pattern;
  readonly condition: Expression;
}

export interface Extend {
  readonly type: 'extend';
  readonly input: Pattern;
  readonly variable: string;
  readonly expression: Expression;
}

export interface Graph {
  readonly type: 'graph';
  readonly name: PatternTerm;
  readonly input: Pattern;
}

/** Makes the merge of the graphs the active graph. The parser makes none: rewrites do. */
export interface Within {
  readonly type: 'within';
  readonly graphs: readonly GraphHandle[];
  readonly input: Pattern;
}

export interface Values {
  readonly type: 'values';
  readonly variables: readonly string[];
  readonly rows: readonly (readonly (Term | undefined)[])[];
}

export interface Service {
  readonly type: 'service';
  readonly endpoint: NamedNode | Variable;
  readonly silent: boolean;
  readonly input: Pattern;
  readonly span?: Span;
}

/** A relation that an extension computes. Rewrites make them, and the parser for Skolem terms. It joins like a table of its rows. */
export interface Call {
  readonly type: 'call';
  readonly callee: Callee;
  readonly args: readonly PatternTerm[];
  readonly span?: Span;
}

/** What the planner needs to know to place a call. `bound` tells, for each argument, whether it has a value by then. */
export interface Callee {
  /** As plans and errors show it. */
  readonly name: string;
  /** False if it reads no graph of the dataset, so that no view need be computed for it. */
  readonly readsGraphs?: boolean;
  /** True if it stands for a pattern over the graph's arcs, and so must see the inferred ones too. */
  readonly followsArcs?: boolean;
  /** Why it can't run yet, such as "nothing binds the parameter orchem:query", or undefined if it can. */
  unmetNeed(bound: readonly boolean[]): string | undefined;
  /** Whether it is given this argument when that is bound. The others are results, which a bound value only filters. */
  reads(index: number): boolean;
  /** Whether this argument has a value in every row of the call. */
  alwaysBinds(index: number): boolean;
  /** For one set of arguments: the rows expected, and the work, where reading one stored row is 1. */
  estimate(bound: readonly boolean[]): { readonly rows: number; readonly cost: number };
}

/** A BIND that calls a function on the rows of its input. A rewrite replaces it, so the planner sees none. */
export interface FunctionCall {
  readonly type: 'functionCall';
  readonly input: Pattern;
  readonly iri: string;
  readonly args: readonly PatternTerm[];
  readonly outputs: readonly PatternTerm[];
  readonly over?: Over;
  /** Those in force where it was written. */
  readonly declarations?: Declarations;
  readonly span?: Span;
}

export interface Over {
  readonly partition: readonly string[];
  /** Rows that tie keep the order of the subquery that they come from. */
  readonly order: readonly OrderCondition[];
}

/** Extends its input's rows by something that depends on all of them, so no filter or join moves across it. */
export interface Window {
  readonly type: 'window';
  readonly input: Pattern;
  /** `rowNumber` binds one made-up variable. Any other is a `TableRoutine` (`eval/routine.ts`), whose rows join. */
  readonly callee: 'rowNumber' | Pick<Callee, 'name' | 'readsGraphs'>;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly over: Over;
  readonly span?: Span;
}

/** Binds the keys and the aggregates' variables. A key that is an expression is an `Extend` of the input. */
export interface Group {
  readonly type: 'group';
  readonly input: Pattern;
  /** With none there is one group, even of no solutions. */
  readonly keys: readonly string[];
  readonly aggregates: readonly { readonly variable: string; readonly aggregate: Aggregate }[];
}

export interface OrderBy {
  readonly type: 'orderBy';
  readonly input: Pattern;
  readonly conditions: readonly OrderCondition[];
}

export interface Project {
  readonly type: 'project';
  readonly input: Pattern;
  readonly variables: readonly string[];
}

/** Its input is always a `Project`. */
export interface Distinct {
  readonly type: 'distinct' | 'reduced';
  readonly input: Pattern;
}

export interface Slice {
  readonly type: 'slice';
  readonly input: Pattern;
  readonly offset: number;
  readonly limit?: number;
}
