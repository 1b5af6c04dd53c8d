/** What a plugin writes to add a procedure or a property function. */
import type * as RDF from '@rdfjs/types';
import type { Term } from '../../terms/factory.js';
import type { IdRows, UnstableCall } from './unstable.js';

/** Rows as a generator, sync or async, any other iterable, a single row, nothing, or a promise of one of those. */
export type CallResult<Row> = Produced<Row | IdRows> | PromiseLike<Produced<Row | IdRows>>;

type Produced<Row> = Iterable<Row> | AsyncIterable<Row> | Row | undefined | void;

/** What one call can reach. It lasts as long as the call. */
export interface CallContext {
  /** Fires when the query is aborted, times out, fails or has enough rows before the call is done. */
  readonly signal: AbortSignal;
  /** The prefixes in force in the query. */
  readonly prefixes: Readonly<Record<string, string>>;
  /** Reports to the query's `onWarning`, with the place of the call. A repeated message is reported once. */
  readonly warn: (message: string) => void;
  /**
   * The quads of the query's dataset that have the given terms, as the query sees them. Without a graph it gives the
   * triples of the active graph. A variable as the graph stands for all named graphs.
   */
  readonly match: (
    subject?: RDF.Term | null,
    predicate?: RDF.Term | null,
    object?: RDF.Term | null,
    graph?: RDF.Term | null,
  ) => Iterable<RDF.Quad>;
  /** Term ids and the plugin's key-value space. This may change in any release. */
  readonly unstable: UnstableCall;
}

/** For one call: the rows expected, and the work, where reading one stored triple is 1. It guides the join order. */
export interface CallEstimate {
  readonly rows: number;
  readonly cost: number;
}

export interface Parameter {
  readonly default?: Term;
  /** A call may leave it out, though it has no default. */
  readonly optional?: boolean;
}

/** Called as `?result <iri> [ parameter value ; … ]`, or `[ result ?x ; … ] <iri> [ … ]`. */
export interface Procedure {
  readonly iri: string;
  /** By local name in the namespace of `iri`, or by full IRI. */
  readonly parameters?: Readonly<Record<string, Parameter>>;
  /** Named as the parameters are. With these a row is an object of terms; without, it is a term for the subject. */
  readonly results?: readonly string[];
  /** Gets the arguments that are constants in the query, defaults included. */
  estimate?(constants: Readonly<Record<string, Term | undefined>>): CallEstimate;
  /** Runs once for each distinct set of arguments. */
  call(args: Record<string, Term>, context: CallContext): CallResult<Term | Readonly<Record<string, Term | undefined>>>;
}

/**
 * - `input`: must have a value before the call.
 * - `output`: the call gives it. A value that it has already only filters.
 * - `either`: the call gets its value if it has one, and else gives it.
 * - `optional`: the call gets its value if it has one, and else may leave it unbound.
 */
export type ArgumentMode = 'input' | 'output' | 'either' | 'optional';

/** One term, a list of so many terms, or a list of any length. */
export type ArgumentShape = ArgumentMode | readonly ArgumentMode[] | { readonly each: ArgumentMode };

/** A subject or an object: one value, or an array where the query has a list. */
export type Side<Value> = Value | readonly Value[];

/** What the call was given, and what is `optional`, may be left out. */
export interface PropertyRow {
  readonly subject?: Side<Term | undefined>;
  readonly object?: Side<Term | undefined>;
}

/** Called as `subject <iri> object`, where either may be a list of arguments, as in Jena. */
export interface PropertyFunction {
  readonly iri: string;
  /** By default it may be a term or a list, and each argument is `either`. */
  readonly subject?: ArgumentShape;
  readonly object?: ArgumentShape;
  /** Told which arguments have values, says what is missing, as in "one of its two ends", or nothing if it can run. */
  needs?(subject: Side<boolean>, object: Side<boolean>): string | undefined;
  /** Told which arguments have values. By default, the call runs once as many as possible have. */
  estimate?(subject: Side<boolean>, object: Side<boolean>): CallEstimate;
  /** Runs once for each distinct set of arguments. Those without a value are undefined. */
  call(subject: Side<Term | undefined>, object: Side<Term | undefined>, context: CallContext): CallResult<PropertyRow>;
}
