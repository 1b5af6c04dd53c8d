import { accessSync, constants, statSync } from 'node:fs';
import { join } from 'node:path';
import { checkStart, checkTrees, type Extent } from './check-lmdb.js';
import { Environment } from './environment.js';
import { DATA_FILE, READERS_FILE } from './file-names.js';

/** An attempt fails only if it meets a commit or a compaction at the wrong moment. */
const MOST_ATTEMPTS = 1000;

/** A database's files: checked, opened, and known by other processes to be in use. */
export class OpenFolder {
  readonly environment: Environment;
  readonly dataFile: string;
  readonly isWritable: boolean;
  private readonly dataInode: bigint | undefined;
  private readonly readersInode: bigint | undefined;

  private constructor(readonly path: string) {
    this.dataFile = join(path, DATA_FILE);
    this.dataInode = inodeOf(this.dataFile);
    this.readersInode = inodeOf(join(path, READERS_FILE));
    checkStart(this.dataFile);
    // The first to open a folder decides for the whole process, so it is opened for writing whenever that is allowed.
    this.isWritable = mayWrite(this.dataFile);
    this.environment = new Environment(path, { readOnly: !this.isWritable });
  }

  /** Its `environment` must be closed. */
  static at(path: string): OpenFolder {
    for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      const folder = new OpenFolder(path);
      let isReady = false;
      try {
        if ((isReady = folder.prepare())) return folder;
      } finally {
        // With no write under way, lmdb closes at once.
        if (!isReady) void folder.environment.close();
      }
    }
    throw new Error('another process stalled as it opened it. Close it everywhere in this process, and try again.');
  }

  /** False once the data file has been deleted, moved or replaced. */
  isInPlace(): boolean {
    return inodeOf(this.dataFile) === this.dataInode;
  }

  check(extent: Extent): void {
    this.environment.whileReading(() => checkTrees(this.dataFile, extent));
  }

  /** A compaction holds LMDB's lock as it replaces the files. So either it sees this process listed, or this sees it. */
  private prepare(): boolean {
    this.environment.enlist();
    if (this.isWritable && this.environment.isRewound()) return false;
    if (!this.isInPlace()) return false;
    if (this.readersInode !== undefined && this.readersInode !== inodeOf(join(this.path, READERS_FILE))) return false;
    this.check('quick');
    return true;
  }
}

function inodeOf(path: string): bigint | undefined {
  return statSync(path, { bigint: true, throwIfNoEntry: false })?.ino;
}

function mayWrite(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
