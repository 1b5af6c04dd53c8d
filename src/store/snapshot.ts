import type { Term } from '../terms/factory.js';
import type { Id } from '../terms/ids.js';
import type { Kind } from '../terms/kind.js';
import type { QuadSource } from './quad-source.js';

/** Terms and their ids. */
export interface TermLookup {
  /** `UNBOUND` if the term has no id. */
  find(term: Term): Id;
  term(id: Id): Term;
  /** `term(id).value`, without making the term. */
  text(id: Id): string;
  kind(id: Id): Kind;
  /** The double that `Kind` describes. */
  value(id: Id): number;
  /** `kind` and `value` of the first `count` ids. */
  readFacts(ids: Uint32Array, count: number, kinds: Uint32Array, values: Float64Array): void;
}

/** Named bytes that are kept beside the quads, such as stored views or a plugin's index. */
export interface Space {
  /** The bytes must not be changed. */
  get(key: string): Uint8Array | undefined;
  /** The keys that start with `prefix`, sorted by code unit. */
  keys(prefix?: string): string[];
}

/** The database at one moment. Later writes don't show in it. */
export interface Snapshot {
  readonly terms: TermLookup;
  /** The same object for all snapshots of one state of the data, so that it can key a `WeakMap` of derived things. */
  readonly version: object;
  /** How many quads there are, in all graphs. */
  readonly size: number;
  /** Every id below this is committed, so no rollback can give it to another term. */
  readonly firstUncommittedId: Id;
  /** One graph, `DEFAULT_GRAPH` included. Empty if there is none of that name. */
  graph(name: Id): QuadSource;
  /** The RDF merge of some graphs, or of all, the default graph included. */
  merge(names?: readonly Id[]): QuadSource;
  /** The quads of some named graphs, or of all, with the graph position in use. */
  named(names?: readonly Id[]): QuadSource;
  /** The named graphs, in id order. A graph exists from its first quad or its creation until it is dropped. */
  graphNames(): Uint32Array;
  hasGraph(name: Id): boolean;
  /** Empty if nothing was ever set in it. */
  space(name: string): Space;
  /** Ends the reading. Safe to call twice. */
  release(): void;
}
