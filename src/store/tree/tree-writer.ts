import { ROWS_PER_STEP, type Steps } from '../../common/steps.js';
import type { WritablePages } from '../pages/page.js';
import { withoutRows, withRows, type BlockEdit } from './block-edits.js';
import { Block, blockOf, Directory, directoryOf, subtreeOf, type Root, type Subtree } from './nodes.js';
import { concatenateRows, rowRange, type Columns, type Key } from './rows.js';

/** A write with the rows of this many blocks encodes its blocks at once, and keeps them out of the cache. */
const BULK_BLOCKS = 16;

export interface TreeShape {
  /** The most rows in a block: `MAX_BLOCK_ROWS` or fewer. */
  readonly blockRows: number;
  /** The most children of a directory. */
  readonly fanOut: number;
}

/**
 * Makes new versions of counted B+trees, copying only the nodes that change. Rows must be sorted and distinct in their
 * first `width` columns, the key. Without pages the trees are temporary: they share the columns that they are given,
 * and their old versions are left to the garbage collector.
 */
export class TreeWriter {
  constructor(
    readonly pages: WritablePages | undefined,
    private readonly shape: TreeShape,
  ) {}

  *insert(root: Root, rows: Columns, width: number = rows.length): Steps<Root> {
    if (!root) return this.rootOver(yield* this.blocks(rows, width));
    // Any number of rows may belong in one block, which takes them in one step.
    for (const [index, part] of inParts(rows).entries()) {
      if (index > 0) yield;
      root = this.rootOver(yield* this.edit(root as Subtree, withRows, part, width));
    }
    return root;
  }

  *delete(root: Root, rows: Columns, width: number = rows.length): Steps<Root> {
    return root && this.rootOver(yield* this.edit(root, withoutRows, rows, width));
  }

  /** Frees a whole tree, without reading its blocks. */
  free(root: Root): void {
    if (!root) return;
    if (root.height > 0) for (const child of directoryOf(this.pages, root).children) this.free(child);
    this.pages?.free(root.page);
  }

  /** Puts rows into blocks that belong to no tree yet. */
  *blocks(rows: Columns, width: number): Steps<Subtree[]> {
    const blocks: Subtree[] = [];
    for (const part of inParts(rows)) {
      if (blocks.length > 0) yield;
      for (const block of this.split(part, width, this.isBulk(rows))) blocks.push(block);
    }
    return blocks;
  }

  /** Reads a block and frees it. */
  take(subtree: Subtree): Columns {
    const { columns } = blockOf(this.pages, subtree);
    this.free(subtree);
    return columns;
  }

  /** Returns what takes the subtree's place: any number of subtrees of its height. A step ends after each directory. */
  private *edit(
    subtree: Subtree,
    edit: BlockEdit,
    rows: Columns,
    width: number,
    from = 0,
    to = rows[0].length,
  ): Steps<Subtree[]> {
    if (subtree.height === 0) return this.editBlock(subtree, edit, rows, width, from, to);
    const { children } = directoryOf(this.pages, subtree);
    const replaced: Subtree[] = [];
    let changed = false;
    for (let i = 0; i < children.length; i++) {
      const child = children[i];
      const end = i === children.length - 1 ? to : rowsUpTo(rows, width, from, to, child.last);
      if (end === from) {
        replaced.push(child);
        continue;
      }
      const parts =
        child.height === 0
          ? this.editBlock(child, edit, rows, width, from, end)
          : yield* this.edit(child, edit, rows, width, from, end);
      changed ||= parts[0] !== child;
      for (const part of parts) replaced.push(part);
      from = end;
      if (child.height > 0 && from < to) yield;
    }
    if (!changed) return [subtree];
    this.pages?.free(subtree.page);
    return this.directories(edit === withoutRows && subtree.height === 1 ? this.joinSmall(replaced, width) : replaced);
  }

  private editBlock(leaf: Subtree, edit: BlockEdit, rows: Columns, width: number, from: number, to: number): Subtree[] {
    const edited = edit(blockOf(this.pages, leaf), rows, from, to);
    if (!edited) return [leaf];
    this.free(leaf);
    const isBulk = this.isBulk(rows);
    const fitsOne = edited[0].length > 0 && edited[0].length <= this.shape.blockRows;
    return fitsOne && !isBulk ? [this.add(new Block(edited, width))] : this.split(edited, width, isBulk);
  }

  private isBulk(rows: Columns): boolean {
    return rows[0].length >= BULK_BLOCKS * this.shape.blockRows;
  }

  private split(rows: Columns, width: number, isBulk: boolean): Subtree[] {
    const { pages } = this;
    return inEvenParts(rows[0].length, this.shape.blockRows, (from, to) => {
      const part = rowRange(rows, from, to);
      if (!pages || !isBulk) return this.add(new Block(pages ? concatenateRows([part]) : part, width));
      const block = new Block(part, width);
      return subtreeOf(pages.addEncoded(block), undefined, block.summarize());
    });
  }

  /** Joins neighbouring blocks that deletions have left nearly empty. */
  private joinSmall(blocks: readonly Subtree[], width: number): Subtree[] {
    const joined: Subtree[] = [];
    for (const block of blocks) {
      const previous = joined.at(-1);
      if (!previous || previous.rows + block.rows > this.shape.blockRows / 2) joined.push(block);
      else
        joined[joined.length - 1] = this.add(
          new Block(concatenateRows([this.take(previous), this.take(block)]), width),
        );
    }
    return joined;
  }

  private directories(children: readonly Subtree[]): Subtree[] {
    return inEvenParts(children.length, this.shape.fanOut, (from, to) =>
      this.add(new Directory(children.slice(from, to))),
    );
  }

  /** Makes a tree of subtrees that have one height and follow one another. */
  rootOver(subtrees: readonly Subtree[]): Root {
    while (subtrees.length > 1) subtrees = this.directories(subtrees);
    let root = subtrees.at(0);
    while (root && root.height > 0) {
      const { children } = directoryOf(this.pages, root);
      if (children.length > 1) break;
      this.pages?.free(root.page);
      root = children[0];
    }
    return root;
  }

  private add(node: Block | Directory): Subtree {
    const summary = node.summarize();
    return this.pages ? subtreeOf(this.pages.add(node), undefined, summary) : subtreeOf(0, node, summary);
  }
}

/** Cuts rows into parts of a step each. */
function inParts(rows: Columns): Columns[] {
  const { length } = rows[0];
  return inEvenParts(length, ROWS_PER_STEP, (from, to) => (to - from === length ? rows : rowRange(rows, from, to)));
}

function inEvenParts<Part>(length: number, most: number, make: (from: number, to: number) => Part): Part[] {
  const count = Math.ceil(length / most);
  const parts: Part[] = [];
  for (let i = 0; i < count; i++)
    parts.push(make(Math.floor((i * length) / count), Math.floor(((i + 1) * length) / count)));
  return parts;
}

/** The first row from `from` that is after the key, or `to`. */
function rowsUpTo(rows: Columns, width: number, from: number, to: number, key: Key): number {
  while (from < to) {
    const middle = (from + to) >>> 1;
    let index = 0;
    while (index < width - 1 && rows[index][middle] === key[index]) index++;
    if (rows[index][middle] <= key[index]) from = middle + 1;
    else to = middle;
  }
  return from;
}
