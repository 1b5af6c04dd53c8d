import { ABORT, open, type RootDatabase, type Transaction } from 'lmdb';
import type { BackendView, Changes } from '../backend/backend.js';
import { storageError } from './storage-error.js';

/** Holds the id of the LMDB transaction that wrote last. It is no page. */
const STAMP = -1;
/** An idle reader would keep LMDB from reusing the space that other processes free. */
const IDLE_MILLISECONDS = 50;

/** What lmdb has beyond its type declarations. */
interface Undeclared {
  readonly env: { info(): { lastTxnId: number } };
  attemptLock(name: string, version: number): boolean;
  unlock(name: string, version: number): boolean;
}

export type Lmdb = RootDatabase<Uint8Array, number> & Undeclared;

class LmdbView implements BackendView {
  users = 1;

  constructor(
    private readonly environment: Environment,
    private readonly transaction: Transaction,
  ) {}

  get(number: number): Uint8Array | undefined {
    try {
      // The declaration lacks the options, which `get` passes on to it.
      const db = this.environment.db as { getBinaryFast(key: number, options: object): Uint8Array | undefined };
      const bytes = db.getBinaryFast(number, { transaction: this.transaction });
      // Only `length` tells how much of lmdb's buffer is the value.
      return bytes && new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    } catch (error) {
      throw storageError(`read ${this.environment.path}`, error);
    }
  }

  numbers(end: number): number[] {
    return [...this.environment.db.getKeys({ start: 0, end, transaction: this.transaction })];
  }

  release(): void {
    if (--this.users === 0) this.transaction.done();
  }
}

/**
 * An open LMDB file. Its write transactions are short and synchronous: while one is open, lmdb sends every read of the
 * thread through it, and other processes block in `open`.
 */
export class Environment {
  readonly db: Lmdb;
  /** Kept for the next reader, as long as `id` is the last transaction's. */
  private kept: { readonly view: LmdbView; readonly id: number } | undefined;
  private idleTimer: NodeJS.Timeout | undefined;

  constructor(
    readonly path: string,
    { readOnly = false, isFile = false } = {},
  ) {
    const options = {
      path,
      readOnly,
      noSubdir: isFile,
      encoding: 'binary',
      // So that a commit returns when it is on disk.
      overlappingSync: false,
      // LZ4, without lmdb's own dictionary, which would become part of the stored format.
      compression: { threshold: 500, dictionary: Buffer.alloc(0) },
      maxReaders: 4096,
    } as const;
    this.db = open<Uint8Array, number>(options) as Lmdb;
  }

  view(): BackendView {
    const { db } = this;
    const id = db.env.info().lastTxnId;
    if (this.kept?.id !== id) {
      this.letGo();
      try {
        db.resetReadTxn();
        const view = new LmdbView(this, db.useReadTransaction());
        // Detaches the transaction from lmdb's own reads, so that it ends with its last user.
        db.resetReadTxn();
        // A commit shows in `lastTxnId` a moment before readers get it. The stamp tells whether this one did.
        const stamp = view.get(STAMP);
        const isLatest = stamp?.length === 8 && Buffer.from(stamp).readDoubleLE() === id;
        this.kept = { view, id: isLatest ? id : -1 };
      } catch (error) {
        throw storageError(`read ${this.path}`, error);
      }
      this.idleTimer ??= setTimeout(() => {
        this.idleTimer = undefined;
        this.letGo();
      }, IDLE_MILLISECONDS).unref();
    }
    this.kept.view.users++;
    return this.kept.view;
  }

  /** Runs `action` while no thread or process writes. It is given the id that the next transaction will have. */
  exclusively<Result>(action: (nextId: number) => Result): Result {
    let result: Result | undefined;
    this.db.transactionSync(() => {
      result = action(this.db.getWriteTxnId());
      return ABORT;
    });
    return result as Result;
  }

  /** The ids of the live processes in LMDB's table of readers. */
  readingProcesses(): number[] {
    this.db.readerCheck();
    return Array.from(this.db.readerList().matchAll(/^\s*(\d+)\s/gm), ([, id]) => Number(id));
  }

  /** Refuses if it would not be the transaction with `expectedId`. */
  write({ truncate, remove = [], put = [] }: Changes, expectedId?: number): void {
    const { db } = this;
    const encoded = Array.from(put, ([number, page]) => [number, page.encode()] as const);
    this.letGo();
    try {
      db.transactionSync(() => {
        const id = db.getWriteTxnId();
        if (expectedId !== undefined && id !== expectedId)
          throw new Error('something else wrote to it without holding writer.lock');
        if (truncate !== undefined) for (const number of [...db.getKeys({ start: truncate })]) db.removeSync(number);
        for (const number of remove) db.removeSync(number);
        for (const [number, bytes] of encoded) db.putSync(number, bytes);
        db.putSync(STAMP, new Uint8Array(Float64Array.of(id).buffer));
      });
    } catch (error) {
      throw storageError(`write to ${this.path}`, error);
    }
  }

  close(): Promise<void> {
    clearTimeout(this.idleTimer);
    this.letGo();
    return this.db.close();
  }

  private letGo(): void {
    this.kept?.view.release();
    this.kept = undefined;
  }
}
