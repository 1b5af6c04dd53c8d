import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { TercetError } from '../../terms/errors.js';

/* Offsets in the pages of LMDB's data format 2, with 64-bit page numbers. */
export const PAGE = { number: 0, id: 8, flags: 18, lower: 20, upper: 22, length: 20, contents: 24 };
const META = { magic: 24, version: 28, pageSize: 48, free: 48, main: 96, lastPage: 144, id: 152, end: 160 };
const TREE = { flags: 4, depth: 6, entries: 32, root: 40 };
const MAGIC = 0xbeefc0de;
const META_PAGE = 8;

export interface TreeRecord {
  /** 0 if the tree is empty. */
  readonly depth: number;
  readonly entries: number;
  readonly root: number;
}

/** What LMDB records of a commit. */
export interface Meta {
  readonly id: number;
  readonly pageSize: number;
  readonly lastPage: number;
  /** The lists of free pages. */
  readonly free: TreeRecord;
  readonly main: TreeRecord;
  /** As the commit before left it. */
  readonly previousMain: TreeRecord;
}

/** LMDB maps its file and trusts it, so a cut or a wrong offset would kill the process. This reads with plain calls. */
export class DataFile {
  private constructor(
    private readonly path: string,
    private readonly handle: number,
  ) {}

  static use<Result>(path: string, work: (file: DataFile) => Result): Result {
    const handle = openSync(path, 'r');
    try {
      return work(new DataFile(path, handle));
    } finally {
      closeSync(handle);
    }
  }

  get size(): number {
    return fstatSync(this.handle).size;
  }

  read(position: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    if (readSync(this.handle, bytes, 0, length, position) !== length) throw this.truncated();
    return bytes;
  }

  /** Of the last commit. */
  meta(): Meta {
    if (this.size < META.end) throw this.error('is truncated, or is not a Tercet database');
    const start = this.read(0, META.end);
    if (!isMeta(start)) throw this.error('is damaged, or is not a Tercet database');
    const pageSize = start.readUInt32LE(META.pageSize);
    for (let previous: Buffer | undefined; ;) {
      const both = this.read(0, 2 * pageSize);
      const meta = newerOf(both.subarray(0, pageSize), both.subarray(pageSize));
      if (meta) return meta;
      // A read can meet a commit half-way.
      if (previous?.equals(both)) throw this.damaged("LMDB's records of the last two commits disagree");
      previous = both;
    }
  }

  truncated(): TercetError {
    return this.error('is truncated. Restore the database from a backup');
  }

  damaged(fault: string): TercetError {
    return this.error(`is damaged, or is not a Tercet database: ${fault}. Restore the database from a backup`);
  }

  private error(fault: string): TercetError {
    return new TercetError('STORAGE', `${this.path} ${fault}.`);
  }
}

/** A 64-bit number, rounded if it is too large to be right. */
export function wideAt(bytes: Buffer, at: number): number {
  return bytes.readUInt32LE(at) + bytes.readUInt32LE(at + 4) * 2 ** 32;
}

function isMeta(page: Buffer): boolean {
  const pageSize = page.readUInt32LE(META.pageSize);
  const isPageSize = pageSize >= 256 && pageSize <= 65536 && (pageSize & (pageSize - 1)) === 0;
  const isMarked = page.readUInt16LE(PAGE.flags) === META_PAGE && page.readUInt32LE(META.magic) === MAGIC;
  return isMarked && page.readUInt32LE(META.version) === 2 && isPageSize;
}

/** Commits take turns on the two pages. Nothing if these are not of one file and of consecutive commits. */
function newerOf(even: Buffer, odd: Buffer): Meta | undefined {
  const [evenId, oddId] = [wideAt(even, META.id), wideAt(odd, META.id)];
  const areConsecutive = evenId % 2 === 0 && (Math.abs(evenId - oddId) === 1 || evenId + oddId === 0);
  const settings = [META.pageSize, META.pageSize + 2, META.free + TREE.flags, META.main + TREE.flags];
  const areAlike = settings.every((at) => even.readUInt16LE(at) === odd.readUInt16LE(at));
  if (!isMeta(odd) || !areConsecutive || !areAlike) return undefined;
  const [newer, older] = evenId > oddId ? [even, odd] : [odd, even];
  const tree = (page: Buffer, at: number): TreeRecord => ({
    depth: page.readUInt16LE(at + TREE.depth),
    entries: wideAt(page, at + TREE.entries),
    root: wideAt(page, at + TREE.root),
  });
  return {
    id: wideAt(newer, META.id),
    pageSize: newer.length,
    lastPage: wideAt(newer, META.lastPage),
    free: tree(newer, META.free),
    main: tree(newer, META.main),
    previousMain: tree(older, META.main),
  };
}
