import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { TercetError } from '../../terms/errors.js';

const byte = new Uint8Array(1);

/** LMDB's file only grows. Reading its map past the end would kill the process, so a cut must be noticed first. */
export class CutGuard {
  private readonly handle: number;
  private size = 0;

  constructor(private readonly path: string) {
    this.handle = openSync(path, 'r');
    this.measure();
  }

  /** Takes note of the file's growth. */
  measure(): void {
    this.size = Math.max(this.size, fstatSync(this.handle).size);
  }

  /** Reads the last byte, which is several times as quick as asking for the size. */
  check(): void {
    if (this.size === 0 || readSync(this.handle, byte, 0, 1, this.size - 1) === 1) return;
    throw new TercetError(
      'STORAGE',
      `${this.path} was truncated while it was open. Restore the database from a backup.`,
    );
  }

  close(): void {
    closeSync(this.handle);
  }
}
