import { join } from 'node:path';
import { ABORT, open, type RootDatabase, type Transaction } from 'lmdb';
import { messageOf, TercetError } from '../../terms/errors.js';
import type { BackendView, Changes } from '../backend/backend.js';
import { CutGuard } from './cut-guard.js';
import { DATA_FILE } from './file-names.js';
import { labelled, unlabelled } from './page-labels.js';
import { storageError } from './storage-error.js';

/** Holds the id of the LMDB transaction that wrote last. It is no page. */
const STAMP = -1;
/** Over all processes: one for each commit that is being read, and one for each time that the file is open. */
const MAX_READERS = 4096;
/** An idle reader would keep LMDB from reusing the space that other processes free. */
const IDLE_MILLISECONDS = 50;
/** So would a reader that was killed. Such readers are looked for once in this many transactions. */
const SWEEP_INTERVAL = 64;
/** How long to wait for a process that has rewound the file. See `Environment.isRewound`. */
const REWIND_MILLISECONDS = 10_000;

/** What lmdb has beyond its type declarations. */
interface Undeclared {
  readonly env: { info(): { lastTxnId: number } };
  ensureReadTxn(): void;
  attemptLock(name: string, version: number): boolean;
  unlock(name: string, version: number): boolean;
}

interface ReadTransaction extends Transaction {
  use(): void;
  abort(): void;
  /** Keeps lmdb from handing it out again. */
  isDone: boolean;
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
      return bytes && unlabelled(number, bytes);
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
  /** No view may be of an earlier transaction than this, which has been written or read here. */
  private newestId = 0;
  private listing: ReadTransaction | undefined;
  private readonly cuts: CutGuard;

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
      maxReaders: MAX_READERS,
    } as const;
    this.db = open<Uint8Array, number>(options) as Lmdb;
    this.cuts = new CutGuard(isFile ? path : join(path, DATA_FILE));
  }

  view(): BackendView {
    this.cuts.check();
    const id = this.db.env.info().lastTxnId;
    if (this.kept?.id !== id) {
      this.letGo();
      try {
        this.cuts.measure();
        const [view, stamp] = this.newestView();
        // A commit shows in `lastTxnId` a moment before readers get it. The stamp tells whether this one did.
        this.kept = { view, id: stamp === id ? id : -1 };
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

  /** Runs `action` while the pages of the last commit, and of all later ones, stay as they are. It reads none itself. */
  whileReading(action: () => void): void {
    const transaction = this.read();
    try {
      action();
    } finally {
      transaction.done();
    }
  }

  /** Runs `action` while no thread or process writes. It is given the id that the next transaction will have. */
  exclusively<Result>(action: (nextId: number) => Result): Result {
    let result: Result | undefined;
    this.transact((id) => {
      result = action(id);
      return ABORT;
    });
    return result as Result;
  }

  /**
   * As lmdb opens a file, it reads the id of the last commit and, without a lock, makes that the one that all processes
   * go on from. A commit that falls between the two would be overwritten by the next. So whoever opens the file asks
   * this, and opens it again until it is false, and everyone else waits for that. It also waits for any writer.
   */
  isRewound(): boolean {
    return !this.tryTransaction(() => ABORT);
  }

  /** Puts this process among the `openers` until it closes the file. */
  enlist(): void {
    const { db } = this;
    // A transaction that is reset holds no commit, but keeps its place in the table of readers.
    this.listing = this.takeReader();
    this.listing.done();
    db.resetReadTxn();
    // Detaches it as `read` does, but without renewing it.
    db.ensureReadTxn();
    this.listing.use();
    db.resetReadTxn();
    this.listing.isDone = true;
  }

  /** The id of a live process for each time that it has the file open. */
  openers(): number[] {
    return this.listed(/^\s*(\d+) \w+ -/gm);
  }

  /** The ids of the live processes that are reading a commit. */
  readingProcesses(): number[] {
    return this.listed(/^\s*(\d+) \w+ \d/gm);
  }

  /** Refuses if it would not be the transaction with `expectedId`. */
  write({ truncate, remove = [], put = [] }: Changes, expectedId?: number): void {
    const { db } = this;
    const encoded = Array.from(put, ([number, page]) => [number, page.encode()] as const);
    this.letGo();
    try {
      let written = 0;
      this.transact((id) => {
        if (expectedId !== undefined && id !== expectedId)
          throw new Error('something else wrote to it without holding writer.lock');
        if (id % SWEEP_INTERVAL === 0) db.readerCheck();
        if (truncate !== undefined) for (const number of [...db.getKeys({ start: truncate })]) db.removeSync(number);
        for (const number of remove) db.removeSync(number);
        for (const [number, bytes] of encoded) db.putSync(number, labelled(number, bytes));
        db.putSync(STAMP, new Uint8Array(Float64Array.of((written = id)).buffer));
      });
      this.newestId = written;
    } catch (error) {
      throw storageError(`write to ${this.path}`, error);
    }
    this.cuts.measure();
  }

  close(): Promise<void> {
    clearTimeout(this.idleTimer);
    this.letGo();
    this.listing?.abort();
    this.cuts.close();
    return this.db.close();
  }

  private read(): ReadTransaction {
    this.db.resetReadTxn();
    const transaction = this.takeReader();
    // Detaches the transaction from lmdb's own reads, so that it ends with its last user.
    this.db.resetReadTxn();
    return transaction;
  }

  private takeReader(): ReadTransaction {
    try {
      return this.db.useReadTransaction() as ReadTransaction;
    } catch (cause) {
      if (!messageOf(cause).includes('MDB_READERS_FULL')) throw cause;
      const limit = `All ${MAX_READERS.toLocaleString('en')} readers of ${this.path} are in use.`;
      throw new TercetError('LIMIT', `${limit} Finish or destroy the streams that are no longer needed.`, { cause });
    }
  }

  private newestView(): [view: LmdbView, stamp: number] {
    for (let waited = 0; ; waitOutRewind(waited++)) {
      const view = new LmdbView(this, this.read());
      try {
        const bytes = view.get(STAMP);
        const stamp = bytes?.length === 8 ? Buffer.from(bytes).readDoubleLE() : 0;
        if (stamp < this.newestId) continue;
        // Nothing guards the stamp from damage.
        if (stamp <= this.db.env.info().lastTxnId) this.newestId = stamp;
        view.users++;
        return [view, stamp];
      } finally {
        view.release();
      }
    }
  }

  private transact(action: (id: number) => unknown): void {
    for (let waited = 0; !this.tryTransaction(action); waited++) waitOutRewind(waited);
  }

  /** False if the file is rewound. */
  private tryTransaction(action: (id: number) => unknown): boolean {
    const { db } = this;
    let followsLast = false;
    this.cuts.check();
    db.transactionSync(() => {
      const id = db.getWriteTxnId();
      followsLast = id > db.env.info().lastTxnId;
      return followsLast ? action(id) : ABORT;
    });
    return followsLast;
  }

  private listed(pattern: RegExp): number[] {
    this.db.readerCheck();
    return Array.from(this.db.readerList().matchAll(pattern), ([, id]) => Number(id));
  }

  private letGo(): void {
    this.kept?.view.release();
    this.kept = undefined;
  }
}

/** Holds the thread for a millisecond, as LMDB's own lock would. */
function waitOutRewind(waited: number): void {
  if (waited === REWIND_MILLISECONDS)
    throw new Error('another process stalled as it opened it. Close it, and open it again.');
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
}
