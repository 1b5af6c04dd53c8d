import { accessSync, constants, statSync } from 'node:fs';
import { join } from 'node:path';
import { TercetError } from '../../terms/errors.js';
import type { Backend, BackendView, Changes } from '../backend/backend.js';
import { checkDataFile } from './data-file.js';
import { Environment } from './environment.js';
import { DATA_FILE, WRITER_FILE } from './file-names.js';
import { storageError } from './storage-error.js';
import { WriterLock } from './writer-lock.js';

/** By real path. A thread opens a folder once, however many stores use it. */
const openFolders = new Map<string, LmdbBackend>();

export class LmdbBackend implements Backend {
  private readonly environment: Environment;
  private readonly inode: bigint | undefined;
  private lock: WriterLock | undefined;
  private users = 0;
  private nextId: number | undefined;

  private constructor(
    private readonly folder: string,
    readonly isWritable: boolean,
  ) {
    this.environment = new Environment(folder, { readOnly: !isWritable });
    this.inode = inodeOf(folder);
  }

  /** Each call must be matched by one of `close`. */
  static open(folder: string): LmdbBackend {
    let backend = openFolders.get(folder);
    if (!backend) {
      const dataFile = join(folder, DATA_FILE);
      checkDataFile(dataFile);
      // The first to open a folder decides for the whole process, so it is opened for writing whenever that is allowed.
      backend = new LmdbBackend(folder, mayWrite(dataFile));
      openFolders.set(folder, backend);
    }
    backend.users++;
    return backend;
  }

  view(): BackendView {
    return this.environment.view();
  }

  tryLock(): boolean {
    if (!this.isWritable) throw new TercetError('STORAGE', `There is no permission to write to ${this.folder}.`);
    try {
      this.checkInPlace();
      this.lock ??= new WriterLock(this.environment, join(this.folder, WRITER_FILE));
      const nextId = this.lock.tryAcquire();
      this.nextId = nextId ?? this.nextId;
      return nextId !== undefined;
    } catch (error) {
      throw storageError(`lock ${this.folder}`, error);
    }
  }

  unlock(): void {
    this.lock?.release();
  }

  write(changes: Changes): void {
    // Not afterwards: once the write is done, nothing may fail.
    this.lock?.stayListed();
    this.checkInPlace();
    this.environment.write(changes, this.nextId);
    if (this.nextId !== undefined) this.nextId++;
  }

  async close(): Promise<void> {
    if (--this.users > 0) return;
    openFolders.delete(this.folder);
    this.lock?.close();
    await this.environment.close();
  }

  /** A write to a deleted file would succeed, and be lost. */
  private checkInPlace(): void {
    if (inodeOf(this.folder) === this.inode) return;
    throw new TercetError('STORAGE', `${this.folder} was deleted or moved while it was open. Open it again.`);
  }
}

function inodeOf(folder: string): bigint | undefined {
  return statSync(join(folder, DATA_FILE), { bigint: true, throwIfNoEntry: false })?.ino;
}

function mayWrite(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
