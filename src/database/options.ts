import type * as RDF from '@rdfjs/types';
import type { IndexProgress } from '../functions/procedures/unstable.js';
import type { HttpOptions } from '../functions/http/options.js';
import type { GraphLocation } from '../functions/remote-graphs/location.js';
import type { Plugin } from './plugin.js';

/** What a variable can be bound to. JavaScript values become literals of the matching XSD type. */
export type BindingValue = RDF.Term | string | number | bigint | boolean | Date;

/** Something that deserves attention, but did not stop the call. */
export interface Warning {
  readonly message: string;
  /** Where in the text, counted from 1. */
  readonly line?: number;
  readonly column?: number;
}

export interface QueryOptions {
  /** Values for variables, which then are those constants throughout the query. They never pass through the parser. */
  bindings?: Readonly<Record<string, BindingValue>> | Iterable<readonly [string | RDF.Variable, BindingValue]>;
  /** Added to the database's. The query's own win. */
  prefixes?: Readonly<Record<string, string>>;
  /** What relative IRIs resolve against. */
  baseIRI?: string;
  /** Without FROM, the default graph is the merge of all graphs. */
  unionDefaultGraph?: boolean;
  /** Patterns also match what follows from the RDFS and OWL axioms in the database, as with `DEFINE input:inference`. */
  inference?: boolean;
  /** Ends the call with `ABORTED`. */
  signal?: AbortSignal;
  /** Ends the call with `TIMEOUT` after this many milliseconds. */
  timeout?: number;
  /** Ends the call with `LIMIT` if it needs more bytes than this. The default is 2 GiB. */
  memoryLimit?: number;
  /** Ends a recursive view that makes values with `LIMIT` after this many rounds. The default is 1,000. */
  maxRounds?: number;
  onWarning?: (warning: Warning) => void;
}

export interface ExplainOptions extends QueryOptions {
  /** Runs the query, and reports the rows and time of each operator. */
  analyze?: boolean;
}

export interface PathOptions extends Omit<QueryOptions, 'bindings' | 'baseIRI' | 'inference'> {
  /** A named graph, a stored view or one of the `graphs`, in the place of the default graph. */
  graph?: string | RDF.Quad_Graph;
  /** No path visits a node twice. Without it, only arcs can't repeat. */
  acyclic?: boolean;
  /** Only so many paths, which are the shortest. */
  limit?: number;
}

/** A stored view keeps the prefixes and the base that are in force when it is defined. */
export type ViewOptions = Pick<QueryOptions, 'prefixes' | 'baseIRI' | 'onWarning'>;

/** A query option given here is the default for all queries. */
export interface OpenOptions extends QueryOptions {
  plugins?: readonly Plugin[];
  /** What query text may reach: nothing (the default), everything, or these origins. */
  network?: boolean | readonly string[];
  /** Replaces the global one, for authentication or caching. */
  fetch?: typeof fetch;
  /** Limits on requests: how many at a time, how long, how large, and how often repeated. */
  http?: HttpOptions;
  /** Graphs that live elsewhere, by the names that queries use for them. `network` does not apply to these. */
  graphs?: Readonly<Record<string, GraphLocation>>;
  /** The folders whose files LOAD may read. By default, none. */
  files?: readonly string[];
  /** Refuses writes, and does not create the database. */
  readOnly?: boolean;
  /** How many milliseconds a write waits for another before it fails with `TIMEOUT`. The default is 30,000. */
  busyTimeout?: number;
}

export interface LoadProgress {
  /** How many quads have been read. */
  readonly quads: number;
  /** How much of the source has been read, before decompression. */
  readonly bytes: number;
  /** The source's size, where that is known. */
  readonly totalBytes?: number;
  /** There once the quads are committed, while a plugin brings its index up to date. */
  readonly indexing?: IndexProgress;
}

export interface LoadOptions {
  /** A media type or an extension. By default it is taken from the name, and else from the content. */
  format?: string;
  /** The graph that takes the source's default graph. */
  graph?: string | RDF.Quad_Graph;
  /** What relative IRIs resolve against. By default, the source's URL. */
  baseIRI?: string;
  /** The encoding of a file that has no byte-order mark and is not UTF-8. */
  encoding?: string;
  /** In line-based formats, skips malformed lines and reports them to `onWarning`. */
  lenient?: boolean;
  onProgress?: (progress: LoadProgress) => void;
  onWarning?: (warning: Warning) => void;
  /** Ends the load with `ABORTED`, and nothing is added. */
  signal?: AbortSignal;
}

export interface DumpOptions {
  /** A media type or an extension. The default is N-Quads. */
  format?: string;
  /** Writes this graph alone, as triples. */
  graph?: string | RDF.Quad_Graph;
  /** Added to the database's, in formats that abbreviate. */
  prefixes?: Readonly<Record<string, string>>;
}
