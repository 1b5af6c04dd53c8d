import { DataFile, PAGE, wideAt, type Meta, type TreeRecord } from './data-file.js';

const NODE = { flags: 4, keySize: 6, key: 8 };
const OVERFLOW = { page: 0, id: 8, length: 16, end: 24 };
const [BRANCH_PAGE, LEAF_PAGE, OVERFLOW_PAGE] = [1, 2, 4];
const OVERFLOW_NODE = 1;
const FIRST_PAGE = 2;
const NO_PAGE = 2 ** 64;

/** LMDB never writes pages that a transaction both took and freed, so a whole file can end early, but not by more. */
const MOST_UNWRITTEN_PAGES = 1 << 22;
/** A quick check reads all of a file of up to this many pages, and this many nodes from the top of a larger one. */
const QUICK = { wholeFile: 1024, nodes: 16 };

/** Throws unless LMDB can open the file without harm. */
export function checkStart(path: string): void {
  DataFile.use(path, (file) => void new Walk(file));
}

/**
 * Throws unless LMDB's own trees are well formed, and no page is both used and free. The caller must hold a read
 * transaction, so that no writer reuses their pages meanwhile.
 */
export function checkTrees(path: string, extent: 'quick' | 'whole'): void {
  DataFile.use(path, (file) => new Walk(file).check(extent));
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

  constructor(private readonly file: DataFile) {
    this.meta = file.meta();
    this.pagesInFile = Math.floor(file.size / this.meta.pageSize);
    if (this.meta.lastPage > this.pagesInFile + MOST_UNWRITTEN_PAGES) throw file.truncated();
    this.claimed = new Uint8Array(this.meta.lastPage + 1);
  }

  check(extent: 'quick' | 'whole'): void {
    const { free, main, previousMain, lastPage } = this.meta;
    const isWhole = extent === 'whole' || lastPage < QUICK.wholeFile;
    this.tree(free, isWhole || lastPage >= this.pagesInFile ? Infinity : QUICK.nodes);
    const mayBeCut = this.claimed.includes(0, this.pagesInFile);
    this.tree(main, isWhole || mayBeCut ? Infinity : QUICK.nodes);
    // With a wrong id in either record, LMDB would take the older commit for the last.
    if (this.writerOf(previousMain) > this.writerOf(main))
      throw this.file.damaged("LMDB's last commit has the wrong id");
  }

  /** The id of the transaction that wrote a tree's root, or 0. */
  private writerOf({ root }: TreeRecord): number {
    const start = root < this.pagesInFile ? this.file.read(root * this.meta.pageSize, PAGE.contents) : undefined;
    return start && wideAt(start, PAGE.number) === root ? wideAt(start, PAGE.id) : 0;
  }

  /** Reads up to `most` nodes, from the top down. */
  private tree(tree: TreeRecord, most: number): void {
    let level: Visit[] = tree.depth === 0 && tree.root === NO_PAGE ? [] : [{ number: tree.root, depth: tree.depth }];
    let entries = 0;
    while (level.length > 0) {
      const below: Visit[] = [];
      for (const visit of level) {
        if (most-- === 0) return;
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

    // The free tree's keys are little-endian numbers, and a branch's first key is not used.
    const keys = nodes.map((node) => (isFreeTree ? Buffer.from(keyOf(page, node)).reverse() : keyOf(page, node)));
    const used = isBranch ? keys.slice(1) : keys;
    const isInOrder = (key: Buffer, i: number): boolean =>
      (isFreeTree ? key.length === 8 : key.length > 0) &&
      (i > 0 ? key.compare(used[i - 1]) > 0 : !low || key.compare(low) >= 0) &&
      (i < used.length - 1 || !high || key.compare(high) < 0);
    if (!used.every(isInOrder)) throw this.malformed(number);

    nodes.forEach((node, i) => {
      if (!isBranch) return this.value(page, node, isFreeTree);
      const child = page.readUIntLE(node, 6);
      below.push({ number: child, depth: depth - 1, low: i > 0 ? keys[i] : low, high: keys[i + 1] ?? high });
    });
    return isBranch ? 0 : nodes.length;
  }

  private value(leaf: Buffer, node: number, isFreeList: boolean): void {
    const size = leaf.readUInt32LE(node);
    let bytes = leaf.subarray(node + NODE.key + leaf.readUInt16LE(node + NODE.keySize));
    if (leaf.readUInt16LE(node + NODE.flags) === OVERFLOW_NODE) {
      const [first, length] = [wideAt(bytes, OVERFLOW.page), wideAt(bytes, OVERFLOW.length)];
      const fits = PAGE.contents + size <= length * this.meta.pageSize;
      if (!fits || wideAt(bytes, OVERFLOW.id) > this.meta.id) throw this.malformed(wideAt(leaf, PAGE.number));
      const page = this.page(first, length, OVERFLOW_PAGE, PAGE.contents + (isFreeList ? size : 0));
      if (page.readUInt32LE(PAGE.length) !== length) throw this.malformed(first);
      bytes = page.subarray(PAGE.contents);
    }
    if (isFreeList) this.freeList(bytes.subarray(0, size));
  }

  /** A count, and then that many words: a page, 0 for none, or a negated length and the first of so many pages. */
  private freeList(list: Buffer): void {
    const end = list.length < 8 ? Infinity : 8 * (wideAt(list, 0) + 1);
    if (end > list.length) throw this.file.damaged("one of LMDB's lists of free pages is cut short");
    for (let at = 8; at < end; at += 8) {
      const word = Number(list.readBigInt64LE(at));
      if (word > 0) this.claim(word, 1);
      else if (word < 0) this.claim((at += 8) < list.length ? wideAt(list, at) : NO_PAGE, -word);
    }
  }

  /** Claims a run of pages, and gives its first bytes. */
  private page(number: number, length: number, flags: number, bytes: number): Buffer {
    this.claim(number, length);
    if (number + length > this.pagesInFile) throw this.file.truncated();
    const page = this.file.read(number * this.meta.pageSize, bytes);
    const isSound = wideAt(page, PAGE.number) === number && wideAt(page, PAGE.id) <= this.meta.id;
    if (!isSound || page.readUInt16LE(PAGE.flags) !== flags) throw this.malformed(number);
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
function nodesIn(page: Buffer, isBranch: boolean): number[] | undefined {
  const lower = PAGE.contents + page.readUInt16LE(PAGE.lower);
  const upper = PAGE.contents + page.readUInt16LE(PAGE.upper);
  if (lower % 2 !== 0 || lower > upper || upper > page.length) return undefined;
  const nodes: number[] = [];
  for (let at = PAGE.contents; at < lower; at += 2) nodes.push(PAGE.contents + page.readUInt16LE(at));
  let next = upper;
  for (const node of Uint32Array.from(nodes).sort()) {
    if (node !== next || node + NODE.key > page.length) return undefined;
    const flags = page.readUInt16LE(node + NODE.flags);
    if (!isBranch && flags > OVERFLOW_NODE) return undefined;
    const valueSize = isBranch ? 0 : flags === OVERFLOW_NODE ? OVERFLOW.end : page.readUInt32LE(node);
    next += NODE.key + page.readUInt16LE(node + NODE.keySize) + valueSize;
    next += next % 2;
  }
  return next === page.length ? nodes : undefined;
}

function keyOf(page: Buffer, node: number): Buffer {
  return page.subarray(node + NODE.key, node + NODE.key + page.readUInt16LE(node + NODE.keySize));
}
