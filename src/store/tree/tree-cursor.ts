import type { Id } from '../../terms/ids.js';
import type { IdPattern, QuadCursor } from '../quad-source.js';
import { Block, Directory, nodeOf, subtreeOf, type Root, type Subtree, type TreePages } from './nodes.js';
import { bisect, compareKeys, endOfRun, gallop, interpolate, isBefore, keyAt, type Columns, type Key } from './rows.js';

/** No id or hash reaches it. */
export const PAST_ALL_IDS = 2 ** 31 - 1;

const NO_ROWS = new Uint32Array(0);
const NO_BLOCK = new Block([NO_ROWS], 1);
const NO_SUBTREE = subtreeOf(0, undefined, new Block([Uint32Array.of(0)], 1).summarize());
const IN_ORDER = [0, 1, 2, 3];

/** The end of a longer run is found by bisection. */
const SHORT_RUN = 8;

/** Reads the rows of a tree that start with given ids. Each run is part of a block. */
export class TreeCursor implements QuadCursor {
  columns: Columns = NO_BLOCK.columns;
  start = 0;
  end = 0;
  private block = NO_BLOCK;
  /** The subtrees of the block and of its parent, where the next seek is likely to end too. */
  private leaf = NO_SUBTREE;
  private branch = NO_SUBTREE;
  private branchNode: Directory | undefined = undefined;
  /** The matches are from `low` up to, and without, `high`. */
  private readonly low: Key;
  private readonly high: Key;
  /** The first column that patterns give. */
  private readonly firstGiven: number;

  /**
   * @param depth How many of the tree's columns are bound.
   * @param positions Where in a pattern, and in `columns`, each of the tree's columns is.
   * @param fixed The id in the first column, if it is the same for all patterns. Otherwise 0.
   */
  constructor(
    private readonly pages: TreePages,
    private readonly root: Root,
    private readonly depth: number,
    private readonly positions: readonly number[] = IN_ORDER,
    private readonly fixed: Id = 0,
  ) {
    this.low = [fixed, 0, 0, 0];
    this.high = [PAST_ALL_IDS, 0, 0, 0];
    this.firstGiven = fixed === 0 ? 0 : 1;
  }

  seek(pattern: IdPattern): boolean {
    const { low, high, depth, positions } = this;
    if (this.firstGiven === 1) high[0] = this.fixed;
    for (let i = this.firstGiven; i < depth; i++) low[i] = high[i] = pattern[positions[i]];
    if (depth > 0) high[depth - 1]++;
    if (depth < 4) low[depth] = 0;

    if (!holds(this.leaf, low) && !this.descend(low)) return false;

    // Mostly the rows of a block agree up to the last bound column, and that one alone need be searched.
    const { block } = this;
    const { first, last } = this.leaf;
    const { lead } = block;
    if (lead !== depth - 1 || compareKeys(first, low) >= 0) return this.runFrom(this.search(low));
    const column = block.columns[lead];
    const id = low[lead];
    const start = (this.start = interpolate(column, id, first[lead], last[lead]));
    let end = start;
    while (end < block.length && end < start + SHORT_RUN && column[end] === id) end++;
    this.end = end === start + SHORT_RUN ? endOfRun(column, end - 1, block.length, id) : end;
    return end > start;
  }

  next(): boolean {
    const { block } = this;
    if (this.end < block.length) return false;
    const successor = keyAt(block, block.length - 1);
    successor[3]++;
    return this.descend(successor) && this.runFrom(0);
  }

  skipTo(id: Id): boolean {
    const { block, low } = this;
    low[this.depth] = id;
    if (isBefore(block, this.end - 1, low)) {
      return this.end === block.length && this.descend(low) && this.runFrom(this.search(low));
    }
    this.start = gallop(block, this.start, low);
    return true;
  }

  /** Moves to the block of the first row that is not before the key, if there is such a row. */
  private descend(key: Key): boolean {
    const { pages, root } = this;
    if (!root || compareKeys(root.last, key) < 0) return false;
    const isNear = holds(this.branch, key);
    let subtree = isNear ? this.branch : root;
    let node = isNear ? (this.branchNode as Directory) : nodeOf(pages, root);
    while (node instanceof Directory) {
      this.branch = subtree;
      this.branchNode = node;
      const index = bisect(node, 0, node.length - 1, key);
      subtree = node.children[index];
      node = node.child(pages, index);
    }
    this.leaf = subtree;
    this.block = node;
    this.columns = node.byPosition ??= this.arrange(node);
    return true;
  }

  /** The first row of the block that is not before the key. Its last row must not be. */
  private search(key: Key): number {
    const { block } = this;
    const { first, last } = this.leaf;
    const { lead } = block;
    if (compareKeys(first, key) >= 0) return 0;
    if (key[lead] === first[lead]) return bisect(block, 1, block.length - 1, key);
    return gallop(block, interpolate(block.columns[lead], key[lead], first[lead], last[lead]), key);
  }

  private runFrom(start: number): boolean {
    this.start = start;
    this.end = gallop(this.block, start, this.high);
    return this.end > start;
  }

  private arrange(block: Block): Columns {
    const columns: Uint32Array[] = [NO_ROWS, NO_ROWS, NO_ROWS, NO_ROWS];
    for (let i = 0; i < block.width; i++) columns[this.positions[i]] = block.columns[i];
    return columns;
  }
}

/** Whether the first row of the tree that is not before the key is sure to be in the subtree. */
function holds({ first, last }: Subtree, key: Key): boolean {
  return compareKeys(first, key) < 0 && compareKeys(last, key) >= 0;
}
