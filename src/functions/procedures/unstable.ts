/** The lower level, for plugins that keep an index. All of it may change in any release. */
import type { Deadline } from '../../eval/expressions/custom.js';
import type { Term } from '../../terms/factory.js';

/** A stored id never stands for another term. `tercet compact` removes terms that no quad has. 0 stands for no term. */
export interface TermIds {
  /** 0 if the term has no id. */
  find(term: Term): number;
  /** The stored id if there is one. Any other is 2³⁰ or more, and lasts only as long as the query or the reading. */
  intern(term: Term): number;
  term(id: number): Term;
  /** `term(id).value`, without making the term. */
  text(id: number): string;
}

/** A plugin's own bytes. They are transactional, and part of snapshots and backups. */
export interface PluginSpace {
  /** The bytes must not be changed. */
  get(key: string): Uint8Array | undefined;
  /** Those that start with `prefix`, sorted. */
  keys(prefix?: string): string[];
}

export interface WritablePluginSpace extends PluginSpace {
  set(key: string, value: Uint8Array): void;
  delete(key: string): boolean;
  clear(): void;
}

export interface SolutionOptions {
  /** Rows to join the pattern with: for each variable, a column of ids. The columns have one length. */
  readonly given?: Readonly<Record<string, ArrayLike<number>>>;
  readonly distinct?: boolean;
  /** The only ones in force. */
  readonly prefixes?: Readonly<Record<string, string>>;
}

/** The database at one moment, as ids. */
export interface IdReader {
  /** The same object for all hooks and calls of one open database, to key a `WeakMap`. */
  readonly database: object;
  /** The same object for as long as nothing is written, to key a `WeakMap`. */
  readonly version: object;
  /** The same object only for the same triples: those that `solutions` and `count` read. */
  readonly graph: object;
  readonly terms: TermIds;
  /** Ids from here on are the query's own or a transaction's, and may later stand for other terms. */
  readonly firstUncommittedId: number;
  /** Those that the database predefines. */
  readonly prefixes: Readonly<Record<string, string>>;
  /** At least the number of triples with this predicate, and quick to find. */
  count(predicate: Term): number;
  /** Found by the plugin's `name`. */
  readonly space: PluginSpace;
  /**
   * Matches a pattern of standard SPARQL, such as `?compound ex:file/ex:text ?structure`: in a call against the active
   * graph, and in a hook against the merge of all graphs. Gives batches with a column for each of `variables`, which
   * must not be changed. Empty columns mark a good moment to pause.
   */
  solutions(pattern: string, variables: readonly string[], options?: SolutionOptions): Iterable<Uint32Array[]>;
}

export type IdColumn = ArrayLike<number>;

/** Shaped as one of the call's rows is, with a column of ids in the place of each term. */
export type IdColumns = IdColumn | Readonly<Record<string, IdColumn | readonly (IdColumn | undefined)[] | undefined>>;

/** Many rows at once, which a call may yield in the place of one. */
export class IdRows {
  readonly #columns: IdColumns | undefined;

  /** @internal */
  constructor(columns?: IdColumns) {
    this.#columns = columns;
  }

  /** Undefined for a pause. */
  get columns(): IdColumns | undefined {
    return this.#columns;
  }
}

export interface UnstableCall extends IdReader {
  /** The same object for all calls in one run of a query, to key a `WeakMap`. */
  readonly query: object;
  /** @internal */
  readonly deadline: Deadline;
  /** False under `querySync`, where a promise or an async generator ends the query. */
  readonly canWait: boolean;
  /** Yield this during long work, so that the time-out, the signal and the event loop get their turn. */
  readonly pause: IdRows;
  /** Rows to yield, without making their terms. */
  rows(columns: IdColumns): IdRows;
  /** Whether a procedure's argument is a default or a constant of the query, rather than a value from a row. */
  isConstant(parameter: string): boolean;
}

/** How far a plugin has come with its index. */
export interface IndexProgress {
  /** What is counted, such as "structures". */
  readonly what: string;
  readonly done: number;
  readonly total: number;
}

/** What a hook can reach. It lasts as long as the hook runs. */
export interface HookContext {
  /** As in `IdReader`. */
  readonly database: object;
  readonly readOnly: boolean;
  /** Fires with the write's own signal or time-out, and when the database is closed. */
  readonly signal: AbortSignal;
  readonly warn: (message: string) => void;
  /** Reports to the `onProgress` of the load, if the write was one. */
  readonly progress: (progress: IndexProgress) => void;
  /** Lends the last committed state. */
  read<Result>(work: (reader: IdReader) => Result | PromiseLike<Result>): Promise<Result>;
  /** Changes the plugin's space in a transaction of its own, which runs no hooks. Other writers wait for it. */
  write<Result>(work: (space: WritablePluginSpace) => Result | PromiseLike<Result>): Promise<Result>;
}

/** The hooks of one database run one at a time. */
export interface PluginHooks {
  /** `open` waits for it, and fails if it does. After `use` it runs in the background, and a failure is a warning. */
  open?(context: HookContext): void | PromiseLike<void>;
  /** Runs after each commit through this handle. The write waits for it, but stands if it fails, with a warning. */
  afterWrite?(context: HookContext): void | PromiseLike<void>;
  /** The last chance to store what a snapshot should have. `snapshot` waits for it, and a failure is a warning. */
  beforeSnapshot?(context: HookContext): void | PromiseLike<void>;
  close?(context: HookContext): void | PromiseLike<void>;
  /**
   * Gives what `tercet compact` should keep of one value of the plugin's space, or nothing to drop it. Without this hook
   * the space is kept as it is. `isKept` is false for the ids of the terms that are being removed.
   */
  compact?(key: string, value: Uint8Array, isKept: (id: number) => boolean): Uint8Array | undefined;
  /** Runs before each query that names one of the plugin's expression functions, unless that query can't wait. */
  loadFunctions?(): PromiseLike<void> | undefined;
}
