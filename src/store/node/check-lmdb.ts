import { DataFile, PAGE, wideAt, type Meta, type TreeRecord } from './data-file.js';

const NODE = { flags: 4, keySize: 6, key: 8 };
const OVERFLOW = { page: 0, id: 8, length: 16, end: 24 };
const [BRANCH_PAGE, LEAF_PAGE, OVERFLOW_PAGE] = [1, 2, 4];
const OVERFLOW_NODE = 1;
const FIRST_PAGE = 2;
const NO_PAGE = 2 ** 64;

/** LMDB never writes pages that a transaction both took and freed, so a whole file can end early, but not by more. */
const MOST_UNWRITTEN_PAGES = 1 << 22;
/** A quick check reads all of a file of up to this many pages, and about this many from the top of a larger one. */
const QUICK = { wholeFile: 1024, pages: 4 };

export type Extent = 'quick' | 'whole';

/** Throws unless LMDB can open the file without harm. */
export function checkStart(path: string): void {
  DataFile.use(path, (file) => void new Walk(file, 'quick'));
}

/**
 * Throws unless LMDB's own trees are well formed, and no page is both used and free. The caller must hold a read
 * transaction, so that no writer reuses their pages meanwhile. A quick check leaves out the order of keys, which can hide
 * a value, but can't end the process.
 */
export function checkTrees(path: string, extent: Extent): void {
  DataFile.use(path, (file) => new Walk(file, extent).check());
}

/** A node that is yet to be read. Its keys must be from `low` up to, and without, `high`. */
interface Visit {
  readonly number: number;
  readonly depth: number;
  readonly low?: Buffer;
  readonly high?: Buffer;
}

class Walk {
  private readonly meta: Meta;
  private readonly pagesInFile: number;
  /** By page: whether it has been found in use or on a free list. */
  private readonly claimed: Uint8Array;
  private reads = 0;

  constructor(
    private readonly file: DataFile,
    private readonly extent: Extent,
  ) {
    this.meta = file.meta();
    this.pagesInFile = Math.floor(file.size / this.meta.pageSize);
    if (this.meta.lastPage > this.pagesInFile + MOST_UNWRITTEN_PAGES) throw file.truncated();
    this.claimed = new Uint8Array(this.meta.lastPage + 1);
  }

  check(): void {
    const { free, main, previousMain, lastPage } = this.meta;
    const isWhole = this.extent === 'whole' || lastPage < QUICK.wholeFile;
    this.tree(free, isWhole || lastPage >= this.pagesInFile ? Infinity : QUICK.pages);
    const mayBeCut = this.claimed.includes(0, this.pagesInFile);
    this.tree(main, isWhole || mayBeCut ? Infinity : QUICK.pages);
    // With a wrong id in either record, LMDB would take the older commit for the last.
    if (this.writerOf(previousMain) > this.writerOf(main))
      throw this.file.damaged("LMDB's last commit has the wrong id");
  }

  /** The id of the transaction that wrote a tree's root, or 0. */
  private writerOf({ root }: TreeRecord): number {
    const start = root < this.pagesInFile ? this.file.read(root * this.meta.pageSize, PAGE.contents) : undefined;
    return start && wideAt(start, PAGE.number) === root ? wideAt(start, PAGE.id) : 0;
  }

  /** Goes from the top down, until it has read `most` pages. */
  private tree(tree: TreeRecord, most: number): void {
    let level: Visit[] = tree.depth === 0 && tree.root === NO_PAGE ? [] : [{ number: tree.root, depth: tree.depth }];
    const lastRead = this.reads + most;
    let entries = 0;
    while (level.length > 0) {
      const below: Visit[] = [];
      for (const visit of level) {
        if (this.reads >= lastRead) return;
        entries += this.node(visit, tree === this.meta.free, below);
      }
      level = below;
    }
    if (entries !== tree.entries) throw this.file.damaged(`LMDB counts ${tree.entries} entries, but has ${entries}`);
  }

  /** Adds a branch's children to `below`, or returns a leaf's number of entries. */
  private node({ number, depth, low, high }: Visit, isFreeTree: boolean, below: Visit[]): number {
    const isBranch = depth !== 1;
    const page = this.page(number, 1, isBranch ? BRANCH_PAGE : LEAF_PAGE, this.meta.pageSize);
    const nodes = nodesIn(page, isBranch);
    if (!nodes || nodes.length < (isBranch && !isFreeTree ? 2 : 1)) throw this.malformed(number);

    // A branch's first key is not used.
    const keys = this.extent === 'whole' ? keysOf(page, nodes.slice(isBranch ? 1 : 0), isFreeTree) : [];
    if (!ascend(keys, low, high)) throw this.malformed(number);

    for (let i = 0; i < nodes.length; i++) {
      if (isBranch) {
        const child = page.getUint32(nodes[i], true) + page.getUint16(nodes[i] + NODE.flags, true) * 2 ** 32;
        below.push({ number: child, depth: depth - 1, low: keys[i - 1] ?? low, high: keys[i] ?? high });
      } else if (isFreeTree) this.freeList(this.value(page, nodes[i], true));
      else if (page.getUint16(nodes[i] + NODE.flags, true) === OVERFLOW_NODE) this.value(page, nodes[i], false);
    }
    return isBranch ? 0 : nodes.length;
  }

  /** A value that has pages of its own is given as empty, unless it `isWanted`. */
  private value(leaf: DataView, node: number, isWanted: boolean): DataView {
    const size = leaf.getUint32(node, true);
    const at = node + NODE.key + leaf.getUint16(node + NODE.keySize, true);
    if (leaf.getUint16(node + NODE.flags, true) !== OVERFLOW_NODE) return new DataView(leaf.buffer, at, size);
    const first = wideAt(leaf, at + OVERFLOW.page);
    const length = wideAt(leaf, at + OVERFLOW.length);
    const fits = PAGE.contents + size <= length * this.meta.pageSize;
    if (!fits || wideAt(leaf, at + OVERFLOW.id) > this.meta.id) throw this.malformed(wideAt(leaf, PAGE.number));
    const page = this.page(first, length, OVERFLOW_PAGE, PAGE.contents + (isWanted ? size : 0));
    if (page.getUint32(PAGE.length, true) !== length) throw this.malformed(first);
    return new DataView(page.buffer, PAGE.contents);
  }

  /** A count, and then that many words: a page, 0 for none, or a negated length and the first of so many pages. */
  private freeList(list: DataView): void {
    const end = list.byteLength < 8 ? Infinity : 8 * (wideAt(list, 0) + 1);
    if (end > list.byteLength) throw this.file.damaged("one of LMDB's lists of free pages is cut short");
    for (let at = 8; at < end; at += 8) {
      const word = Number(list.getBigInt64(at, true));
      if (word > 0) this.claim(word, 1);
      else if (word < 0) this.claim((at += 8) + 8 <= list.byteLength ? wideAt(list, at) : NO_PAGE, -word);
    }
  }

  /** Claims a run of pages, and gives its first bytes. */
  private page(number: number, length: number, flags: number, bytes: number): DataView {
    this.claim(number, length);
    if (number + length > this.pagesInFile) throw this.file.truncated();
    this.reads++;
    const page = this.file.read(number * this.meta.pageSize, bytes);
    const isSound = wideAt(page, PAGE.number) === number && wideAt(page, PAGE.id) <= this.meta.id;
    if (!isSound || page.getUint16(PAGE.flags, true) !== flags) throw this.malformed(number);
    return page;
  }

  private claim(first: number, length: number): void {
    const end = first + length;
    if (first < FIRST_PAGE || end > this.claimed.length) throw this.file.damaged(`LMDB has no page ${first}`);
    for (let number = first; number < end; number++) {
      if (this.claimed[number]++ > 0) throw this.file.damaged(`LMDB's page ${number} has two uses`);
    }
  }

  private malformed(number: number): Error {
    return this.file.damaged(`LMDB's page ${number} is malformed`);
  }
}

/** Where a page's nodes start. Nothing unless they fill the end of the page exactly. */
function nodesIn(page: DataView, isBranch: boolean): number[] | undefined {
  const lower = PAGE.contents + page.getUint16(PAGE.lower, true);
  const upper = PAGE.contents + page.getUint16(PAGE.upper, true);
  if (lower % 2 !== 0 || lower > upper || upper > page.byteLength) return undefined;
  const nodes: number[] = [];
  for (let at = PAGE.contents; at < lower; at += 2) nodes.push(PAGE.contents + page.getUint16(at, true));
  let next = upper;
  for (const node of Uint32Array.from(nodes).sort()) {
    if (node !== next || node + NODE.key > page.byteLength) return undefined;
    const flags = page.getUint16(node + NODE.flags, true);
    if (!isBranch && flags > OVERFLOW_NODE) return undefined;
    const valueSize = isBranch ? 0 : flags === OVERFLOW_NODE ? OVERFLOW.end : page.getUint32(node, true);
    next += NODE.key + page.getUint16(node + NODE.keySize, true) + valueSize;
    next += next % 2;
  }
  return next === page.byteLength ? nodes : undefined;
}

/** As bytes that sort as LMDB sorts them. The free tree's keys are little-endian numbers. */
function keysOf(page: DataView, nodes: readonly number[], areNumbers: boolean): Buffer[] {
  return nodes.map((node) => {
    const key = Buffer.from(page.buffer, node + NODE.key, page.getUint16(node + NODE.keySize, true));
    return areNumbers ? Buffer.from(key).reverse() : key;
  });
}

function ascend(keys: readonly Buffer[], low: Buffer | undefined, high: Buffer | undefined): boolean {
  return keys.every((key, i) => {
    const next = keys.at(i + 1) ?? high;
    return (i > 0 || !low || key.compare(low) >= 0) && (!next || key.compare(next) < 0);
  });
}
