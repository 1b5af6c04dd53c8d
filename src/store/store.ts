import type * as RDF from '@rdfjs/types';
import type { Steps } from '../common/steps.js';
import type { Term } from '../terms/factory.js';
import type { Id } from '../terms/ids.js';
import type { QuadChunk } from '../terms/numbered-quads.js';
import type { Snapshot, Space } from './snapshot.js';

export interface StoreOptions {
  /** The database's folder, made if it is missing. Without one, the store is in memory. */
  readonly path?: string;
  /** What `toBytes` gave, to start a store in memory from. They must not be changed afterwards. */
  readonly bytes?: Uint8Array;
  readonly readOnly?: boolean;
}

export interface WriteOptions {
  /** How many milliseconds to wait for another writer before failing with `TIMEOUT`. */
  readonly busyTimeout?: number;
  /** Ends the wait with `ABORTED`. */
  readonly signal?: AbortSignal;
}

/** Quads, terms and key-value spaces, with many readers and one writer. Once closed, its methods throw `USAGE`. */
export interface Store {
  readonly readOnly: boolean;
  /** The last committed state, whichever process committed it. Must be released. */
  snapshot(): Snapshot;
  /** Waits for its turn to write. The transaction must be committed or rolled back. `USAGE` if read-only. */
  write(options?: WriteOptions): Promise<WriteTransaction>;
  /** Copies the last committed state to a new database folder. */
  backup(path: string): Promise<void>;
  /** The last committed state, as bytes that a store can be opened from. */
  toBytes(): Uint8Array<ArrayBuffer>;
  /** Rolls back an open transaction and ends all snapshots. Safe to call twice. */
  close(): Promise<void>;
}

/** Ids by position, in columns of one length: subjects, predicates, objects and graphs. Rows may repeat. */
export type QuadColumns = readonly ArrayLike<Id>[];

/**
 * After `commit` or `rollback`, its methods throw `USAGE`. If one throws, or its steps are given up, roll back, wholly or
 * to a savepoint. A method that is called between another's steps first runs the rest of them.
 */
export interface WriteTransaction {
  /** The term's stored id, new if it had none. Snapshots taken earlier don't know a new id. */
  intern(term: Term): Id;
  /** A start for blank node labels that this database has never given before, such as `b12_`. */
  freshBlankNodePrefix(): string;
  /** Adds quads of stored ids, and creates their graphs. Returns how many were new. */
  insert(quads: QuadColumns): Steps<number>;
  /** Returns how many were there. Any ids will do, local ones too. */
  delete(quads: QuadColumns): Steps<number>;
  /**
   * Inserts or deletes a few quads, all or none, and far faster than those two where many such calls follow one another:
   * the work is put off until something needs it done. If it fails then, so does all else until it is rolled back.
   */
  defer(change: 'insert' | 'delete', quads: readonly RDF.Quad[]): void;
  /** Does now what the next snapshot or the commit would have to do at once: it files the new terms. */
  flush(): Steps;
  /** Starts a load of any size. Write nothing else until it is finished or rolled back. */
  loader(): Loader;
  /** False if it was there already. */
  createGraph(name: Id): boolean;
  /** Empties a graph, and keeps it. Returns how many quads it had. */
  clearGraph(name: Id): Steps<number>;
  /** Empties a graph and, unless it is the default graph, removes it. Returns how many quads it had. */
  dropGraph(name: Id): Steps<number>;
  /** Clears or drops all named graphs, without reading their quads. */
  emptyNamedGraphs(how: 'clear' | 'drop'): void;
  space(name: string): WritableSpace;
  /** The state with the writes so far, and without later ones. Must be released, and ends with the transaction. */
  snapshot(): Snapshot;
  /** Savepoints nest, and end in the reverse of the order that they began in. */
  savepoint(): Savepoint;
  /** Resolves once the writes are on disk. If it fails, they are rolled back. */
  commit(): Promise<void>;
  /** Does nothing once the transaction has ended, so it can stand in a `finally`. */
  rollback(): void;
}

export interface Savepoint {
  /** The state that a rollback would go back to. It can be had in the middle of a write, until the savepoint ends. */
  snapshot(): Snapshot;
  /** Keeps the writes made since. */
  release(): void;
  /** Undoes the writes made since. Does nothing once the savepoint has ended. */
  rollback(): void;
}

/** Its promises give the event loop a turn now and then, and reject with `ABORTED` once `signal` has fired. */
export interface Loader {
  /**
   * Takes some thousands of quads at a time, and puts those of the default graph into `graph`, if that is given.
   * Blank nodes keep their labels.
   */
  add(quads: QuadChunk, options?: { readonly graph?: Id; readonly signal?: AbortSignal }): Promise<void>;
  /** Writes what is left, and returns how many quads of the whole load were new. */
  finish(options?: { readonly signal?: AbortSignal }): Promise<number>;
}

export interface WritableSpace extends Space {
  /** Keeps a copy of the value. Keys and values may have any length. */
  set(key: string, value: Uint8Array): void;
  /** False if there was no such key. */
  delete(key: string): boolean;
  clear(): void;
}
