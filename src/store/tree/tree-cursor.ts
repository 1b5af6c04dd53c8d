import type { Id } from '../../terms/ids.js';
import type { IdPattern, QuadCursor } from '../quad-source.js';
import { Block, blockOf, directoryOf, type Root, type TreePages } from './nodes.js';
import { bisect, gallop, isBefore, keyAt, type Columns, type Key } from './rows.js';

/** No id or hash reaches it. */
export const PAST_ALL_IDS = 2 ** 31 - 1;

const NO_ROWS = new Uint32Array(0);
const NO_BLOCK = new Block([NO_ROWS], 1);
const IN_ORDER = [0, 1, 2, 3];

/** Reads the rows of a tree that start with given ids. Each run is part of a block. */
export class TreeCursor implements QuadCursor {
  columns: Columns = NO_BLOCK.columns;
  start = 0;
  end = 0;
  private block = NO_BLOCK;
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

    // Joins mostly seek a little past the last match, so look in the same block first.
    const { block, start } = this;
    if (block.length === 0 || isBefore(block, block.length - 1, low)) return this.descend(low);
    const anchor = start > 0 ? start - 1 : 0;
    if (isBefore(block, anchor, low)) return this.runFrom(gallop(block, anchor + 1, low));
    return isBefore(block, 0, low) ? this.runFrom(bisect(block, 1, anchor, low)) : this.descend(low);
  }

  next(): boolean {
    const { block } = this;
    if (this.end < block.length) return false;
    const successor = keyAt(block, block.length - 1);
    successor[3]++;
    return this.descend(successor);
  }

  skipTo(id: Id): boolean {
    const { block, low } = this;
    low[this.depth] = id;
    if (isBefore(block, this.end - 1, low)) return this.end === block.length && this.descend(low);
    this.start = gallop(block, this.start, low);
    return true;
  }

  /** Moves to the first row that is not before the key. */
  private descend(key: Key): boolean {
    let subtree = this.root;
    if (!subtree) return false;
    while (subtree.height > 0) {
      const directory = directoryOf(this.pages, subtree);
      subtree = directory.children[bisect(directory, 0, directory.length - 1, key)];
    }
    const block = blockOf(this.pages, subtree);
    this.block = block;
    this.columns = block.byPosition ??= this.arrange(block);
    return this.runFrom(bisect(block, 0, block.length, key));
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
