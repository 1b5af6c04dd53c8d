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

  read(position: number, length: number): DataView {
    const bytes = new DataView(new ArrayBuffer(length));
    if (readSync(this.handle, bytes, 0, length, position) !== length) throw this.truncated();
    return bytes;
  }

  /** Of the last commit. */
  meta(): Meta {
    if (this.size < META.end) throw this.error('is truncated, or is not a Tercet database');
    const start = this.read(0, META.end);
    if (!isMeta(start)) throw this.error('is damaged, or is not a Tercet database');
    const pageSize = start.getUint32(META.pageSize, true);
    for (let previous: Buffer | undefined; ;) {
      const both = this.read(0, 2 * pageSize).buffer;
      const meta = newerOf(new DataView(both, 0, pageSize), new DataView(both, pageSize));
      if (meta) return meta;
      // A read can meet a commit half-way.
      if (previous?.equals(Buffer.from(both))) throw this.damaged("LMDB's records of the last two commits disagree");
      previous = Buffer.from(both);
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
export function wideAt(bytes: DataView, at: number): number {
  return bytes.getUint32(at, true) + bytes.getUint32(at + 4, true) * 2 ** 32;
}

function isMeta(page: DataView): boolean {
  const pageSize = page.getUint32(META.pageSize, true);
  const isPageSize = pageSize >= 256 && pageSize <= 65536 && (pageSize & (pageSize - 1)) === 0;
  const isMarked = page.getUint16(PAGE.flags, true) === META_PAGE && page.getUint32(META.magic, true) === MAGIC;
  return isMarked && page.getUint32(META.version, true) === 2 && isPageSize;
}

/** Commits take turns on the two pages. Nothing if these are not of one file and of consecutive commits. */
function newerOf(even: DataView, odd: DataView): Meta | undefined {
  const [evenId, oddId] = [wideAt(even, META.id), wideAt(odd, META.id)];
  const areConsecutive = evenId % 2 === 0 && (Math.abs(evenId - oddId) === 1 || evenId + oddId === 0);
  const settings = [META.pageSize, META.pageSize + 2, META.free + TREE.flags, META.main + TREE.flags];
  const areAlike = settings.every((at) => even.getUint16(at, true) === odd.getUint16(at, true));
  if (!isMeta(odd) || !areConsecutive || !areAlike) return undefined;
  const [newer, older] = evenId > oddId ? [even, odd] : [odd, even];
  const tree = (page: DataView, at: number): TreeRecord => ({
    depth: page.getUint16(at + TREE.depth, true),
    entries: wideAt(page, at + TREE.entries),
    root: wideAt(page, at + TREE.root),
  });
  return {
    id: wideAt(newer, META.id),
    pageSize: newer.byteLength,
    lastPage: wideAt(newer, META.lastPage),
    free: tree(newer, META.free),
    main: tree(newer, META.main),
    previousMain: tree(older, META.main),
  };
}
