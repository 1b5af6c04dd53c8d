import { closeSync, constants, openSync, readSync, writeSync } from 'node:fs';
import type { BackendView } from '../backend/backend.js';
import type { Environment } from './environment.js';

const NOBODY = 0;
const THREAD_LOCK = 'writer';

/**
 * The right to write, which can be asked for without blocking, and which a dead holder gives up.
 *
 * Between threads it is a lock of lmdb's, which ends with its thread. Between processes it is a file with the holder's
 * process id. That counts only while the process is in LMDB's table of readers, which LMDB checks against the operating
 * system's file locks, so an id that another program has since been given holds nothing.
 */
export class WriterLock {
  private readonly file: number;
  private isHeld = false;
  private reader: BackendView | undefined;

  constructor(
    private readonly environment: Environment,
    path: string,
  ) {
    this.file = openSync(path, constants.O_RDWR | constants.O_CREAT, 0o664);
  }

  /** Returns the id of the next LMDB transaction, or nothing if the lock is taken. */
  tryAcquire(): number | undefined {
    const { environment } = this;
    if (this.isHeld || !environment.db.attemptLock(THREAD_LOCK, 0)) return undefined;
    try {
      // Asking first spares the wait for LMDB's own lock while the holder commits.
      if (this.isHeldElsewhere()) return undefined;
      this.stayListed();
      return environment.exclusively((nextId) => {
        if (this.isHeldElsewhere()) return undefined;
        this.record(process.pid);
        this.isHeld = true;
        return nextId;
      });
    } finally {
      if (!this.isHeld) this.leave();
    }
  }

  /** Takes a newer place among the readers, since an old one keeps LMDB from reusing space. */
  stayListed(): void {
    const reader = this.environment.view();
    this.reader?.release();
    this.reader = reader;
  }

  release(): void {
    this.isHeld = false;
    try {
      this.record(NOBODY);
    } catch {
      // The commit before this stands. Other processes wait until this one writes again or closes.
    }
    this.leave();
  }

  close(): void {
    closeSync(this.file);
  }

  private leave(): void {
    this.reader?.release();
    this.reader = undefined;
    this.environment.db.unlock(THREAD_LOCK, 0);
  }

  private isHeldElsewhere(): boolean {
    const holder = new Uint32Array(1);
    readSync(this.file, holder, 0, 4, 0);
    // Under the threads' lock, this process's own id was left by a thread that has ended.
    if (holder[0] === NOBODY || holder[0] === process.pid) return false;
    return this.environment.readingProcesses().includes(holder[0]);
  }

  private record(holder: number): void {
    writeSync(this.file, Uint32Array.of(holder), 0, 4, 0);
  }
}
