import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { TercetError } from '../../terms/errors.js';

/* Offsets in the pages of LMDB's data format 2, with 64-bit page numbers. */
const PAGE = { flags: 18, lower: 20, contents: 24 };
const META = { magic: 24, version: 28, pageSize: 48, freeRoot: 88, mainRoot: 136, lastPage: 144, id: 152, end: 160 };
const NODE = { flags: 4, keySize: 6, key: 8 };
const MAGIC = 0xbeefc0de;
const BRANCH_PAGE = 1;
const OVERFLOW_NODE = 1;

/** LMDB maps its file and trusts it, so reading past a cut would kill the process. This reads with plain calls first. */
export function checkDataFile(path: string): void {
  const file = openSync(path, 'r');
  const read = (position: number, length: number): Buffer | undefined => {
    const bytes = Buffer.alloc(length);
    return readSync(file, bytes, 0, length, position) === length ? bytes : undefined;
  };
  const fail = (fault: string): TercetError => new TercetError('STORAGE', `${path} ${fault}.`);
  const truncated = (): TercetError => fail('is truncated. Restore the database from a backup');
  try {
    const first = read(0, META.end);
    if (!first) throw fail('is truncated, or is not a Tercet database');
    if (!isMeta(first)) throw fail('is damaged, or is not a Tercet database');
    const pageSize = first.readUInt32LE(META.pageSize);
    const second = read(pageSize, pageSize);
    if (!second) throw truncated();
    if (!isMeta(second)) throw fail('is damaged. Restore the database from a backup');

    const meta = number(first, META.id) > number(second, META.id) ? first : second;
    const pageCount = Math.floor(fstatSync(file).size / pageSize);
    if (number(meta, META.lastPage) < pageCount) return;

    // LMDB never writes pages that a transaction both took and freed, so a whole file can end early too.
    const roots = [META.freeRoot, META.mainRoot].filter((at) => meta.readBigInt64LE(at) !== -1n);
    const pending = roots.map((at) => number(meta, at));
    for (let visited = 0; pending.length > 0; visited++) {
      const page = visited < pageCount && read((pending.pop() as number) * pageSize, pageSize);
      if (!page || !followNodes(page, pending, pageCount)) throw truncated();
    }
  } finally {
    closeSync(file);
  }
}

function isMeta(page: Buffer): boolean {
  const pageSize = page.readUInt32LE(META.pageSize);
  const isPageSize = pageSize >= 256 && pageSize <= 65536 && (pageSize & (pageSize - 1)) === 0;
  return page.readUInt32LE(META.magic) === MAGIC && page.readUInt16LE(META.version) === 2 && isPageSize;
}

function number(bytes: Buffer, at: number): number {
  return Number(bytes.readBigUInt64LE(at));
}

/** Adds a branch's children to `pending`. False if a leaf has a value that reaches past the end of the file. */
function followNodes(page: Buffer, pending: number[], pageCount: number): boolean {
  const isBranch = (page.readUInt16LE(PAGE.flags) & BRANCH_PAGE) !== 0;
  for (let pointer = 0; pointer < page.readUInt16LE(PAGE.lower); pointer += 2) {
    const node = PAGE.contents + page.readUInt16LE(PAGE.contents + pointer);
    if (isBranch) pending.push(page.readUIntLE(node, 6));
    else if (page.readUInt16LE(node + NODE.flags) & OVERFLOW_NODE) {
      const firstPage = number(page, node + NODE.key + page.readUInt16LE(node + NODE.keySize));
      if (firstPage + Math.ceil((PAGE.contents + page.readUInt32LE(node)) / page.length) > pageCount) return false;
    }
  }
  return true;
}
