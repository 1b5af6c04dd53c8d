import { join } from 'node:path';
import { TercetError } from '../../terms/errors.js';
import type { Backend, BackendView, Changes } from '../backend/backend.js';
import type { Environment } from './environment.js';
import { WRITER_FILE } from './file-names.js';
import { OpenFolder } from './open-folder.js';
import { storageError } from './storage-error.js';
import { WriterLock } from './writer-lock.js';

/** By real path. A thread opens a folder once, however many stores use it. */
const openFolders = new Map<string, LmdbBackend>();

export class LmdbBackend implements Backend {
  private readonly environment: Environment;
  private lock: WriterLock | undefined;
  private users = 0;
  private nextId: number | undefined;

  private constructor(private readonly folder: OpenFolder) {
    this.environment = folder.environment;
  }

  /** Each call must be matched by one of `close`. */
  static open(path: string): LmdbBackend {
    let backend = openFolders.get(path);
    // Those who have a file open that has since been replaced keep it to themselves.
    if (!backend?.folder.isInPlace()) openFolders.set(path, (backend = new LmdbBackend(OpenFolder.at(path))));
    backend.users++;
    return backend;
  }

  view(): BackendView {
    return this.environment.view();
  }

  tryLock(): boolean {
    const { path, isWritable } = this.folder;
    if (!isWritable) throw new TercetError('STORAGE', `There is no permission to write to ${path}.`);
    try {
      this.checkInPlace();
      this.lock ??= new WriterLock(this.environment, join(path, WRITER_FILE));
      const nextId = this.lock.tryAcquire();
      this.nextId = nextId ?? this.nextId;
      return nextId !== undefined;
    } catch (error) {
      throw storageError(`lock ${path}`, error);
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
    if (openFolders.get(this.folder.path) === this) openFolders.delete(this.folder.path);
    this.lock?.close();
    await this.environment.close();
  }

  /** A write to a deleted file would succeed, and be lost. */
  private checkInPlace(): void {
    if (this.folder.isInPlace()) return;
    throw new TercetError('STORAGE', `${this.folder.path} was deleted or moved while it was open. Open it again.`);
  }
}
