import { isNonZero } from '../../common/bits.js';
import type { KindSet } from '../../terms/kind.js';
import type { Page, Pages } from '../pages/page.js';
import { WordWriter, type WordReader } from '../pages/words.js';
import { allocateColumns, keyAt, sharedLength, type Columns, type Key, type KeyColumns } from './rows.js';

export const MAX_BLOCK_ROWS = 1024;

/** Stands for the key columns past a tree's width, so that one search serves all widths. */
const ZEROS = new Uint32Array(MAX_BLOCK_ROWS);

/** A node, and what its parent knows of it. */
export interface Subtree {
  /** Where the node is, in a stored tree. */
  readonly page: number;
  /** The node itself, in a temporary tree. */
  readonly node: Block | Directory | undefined;
  /** 0 for a block. */
  readonly height: number;
  readonly first: Key;
  readonly last: Key;
  readonly rows: number;
  /** How many different starts of one, two and three ids the rows have. */
  readonly prefixes: readonly number[];
  readonly kinds: KindSet;
}

export type Summary = Omit<Subtree, 'page' | 'node'>;

/** The root of a tree, which an empty tree lacks. */
export type Root = Subtree | undefined;

/** A leaf: sorted, distinct rows. After its `width` key columns it may have one more, with a `Kind` for each row. */
export class Block implements Page, KeyColumns {
  readonly length: number;
  readonly c0: Uint32Array;
  readonly c1: Uint32Array;
  readonly c2: Uint32Array;
  readonly c3: Uint32Array;
  /** The columns as cursors show them. Set by the first cursor to come, since a block is in one order only. */
  byPosition: Columns | undefined = undefined;
  /** The first key column in which the rows differ, and which is therefore sorted throughout. */
  readonly lead: number;

  constructor(
    readonly columns: Columns,
    readonly width: number,
  ) {
    this.length = columns[0].length;
    this.c0 = columns[0];
    this.c1 = width > 1 ? columns[1] : ZEROS;
    this.c2 = width > 2 ? columns[2] : ZEROS;
    this.c3 = width > 3 ? columns[3] : ZEROS;
    let lead = 0;
    while (lead < width - 1 && columns[lead][0] === columns[lead][this.length - 1]) lead++;
    this.lead = lead;
  }

  get weight(): number {
    return 600 + 4 * this.length * this.columns.length;
  }

  static readonly decode = (words: WordReader): Block => {
    const width = words.count(4);
    const count = words.count(width + 1);
    return new Block(words.columns(count, words.count(MAX_BLOCK_ROWS)), width);
  };

  encode(): Uint8Array {
    const words = new WordWriter().word(this.width).word(this.columns.length).word(this.length);
    for (const column of this.columns) words.column(column);
    return words.finish();
  }

  /** Of rows `from` to `to`, which must be at least one. */
  summarize(from: number = 0, to: number = this.length): Summary {
    const prefixes = countPrefixes(this, from, to);
    const kinds = this.columns.length > this.width ? kindsIn(this.columns[this.width], from, to) : 0;
    return { height: 0, first: keyAt(this, from), last: keyAt(this, to - 1), rows: to - from, prefixes, kinds };
  }
}

function countPrefixes({ c0, c1, c2 }: KeyColumns, from: number, to: number): number[] {
  let ones = 1;
  let twos = 1;
  let threes = 1;
  for (let row = from + 1; row < to; row++) {
    let changes = c0[row] ^ c0[row - 1];
    ones += isNonZero(changes);
    twos += isNonZero((changes |= c1[row] ^ c1[row - 1]));
    threes += isNonZero(changes | (c2[row] ^ c2[row - 1]));
  }
  return [ones, twos, threes];
}

function kindsIn(column: Uint32Array, from: number, to: number): KindSet {
  let kinds = 0;
  for (let row = from; row < to; row++) kinds |= 1 << column[row];
  return kinds;
}

/** An inner node. Its key columns hold the last row of each child. */
export class Directory implements Page, KeyColumns {
  readonly length: number;
  readonly c0: Uint32Array;
  readonly c1: Uint32Array;
  readonly c2: Uint32Array;
  readonly c3: Uint32Array;
  /** How many rows come before each child, and last, how many there are in all. */
  readonly offsets: number[] = [0];
  /** The children that have been read since the page cache last let go of pages. */
  private known: (Block | Directory | undefined)[] = [];
  private knownIn = -1;

  constructor(readonly children: readonly Subtree[]) {
    this.length = children.length;
    [this.c0, this.c1, this.c2, this.c3] = allocateColumns(4, children.length);
    for (let i = 0; i < children.length; i++) {
      const { last, rows } = children[i];
      this.c0[i] = last[0];
      this.c1[i] = last[1];
      this.c2[i] = last[2];
      this.c3[i] = last[3];
      this.offsets.push(this.offsets[i] + rows);
    }
  }

  get weight(): number {
    return 600 + 320 * this.length;
  }

  /** A child's node. A seek passes several, and this spares it a look-up in the page cache for each. */
  child(pages: TreePages, index: number): Block | Directory {
    if (pages && this.knownIn !== pages.generation) {
      this.known = new Array<undefined>(this.length).fill(undefined);
      this.knownIn = pages.generation;
    }
    return pages ? (this.known[index] ??= nodeOf(pages, this.children[index])) : nodeOf(pages, this.children[index]);
  }

  static readonly decode = (words: WordReader): Directory =>
    new Directory(Array.from({ length: words.count() }, () => readSubtree(words)));

  encode(): Uint8Array {
    const words = new WordWriter().word(this.length);
    for (const child of this.children) writeSubtree(words, child);
    return words.finish();
  }

  summarize(): Summary {
    return combine(this.children, this.children[0].height + 1);
  }
}

/** Sums up ranges of rows that follow one another. */
export function combine(parts: readonly Summary[], height: number): Summary {
  const prefixes = [0, 0, 0];
  let rows = 0;
  let kinds = 0;
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    // A prefix that runs on from the part before has been counted there.
    const shared = i > 0 ? sharedLength(parts[i - 1].last, part.first) : 0;
    for (let depth = 0; depth < 3; depth++) prefixes[depth] += part.prefixes[depth] - (depth < shared ? 1 : 0);
    rows += part.rows;
    kinds |= part.kinds;
  }
  return { height, first: parts[0].first, last: parts[parts.length - 1].last, rows, prefixes, kinds };
}

export function subtreeOf(page: number, node: Subtree['node'], summary: Summary): Subtree {
  const { height, first, last, rows, prefixes, kinds } = summary;
  return { page, node, height, first, last, rows, prefixes, kinds };
}

export function writeSubtree(words: WordWriter, { page, height, first, last, rows, prefixes, kinds }: Subtree): void {
  words.wide(page).word(height);
  for (const id of first) words.word(id);
  for (const id of last) words.word(id);
  words.word(rows);
  for (const count of prefixes) words.word(count);
  words.word(kinds);
}

export function readSubtree(words: WordReader): Subtree {
  return subtreeOf(words.wide(), undefined, {
    height: words.word(),
    first: [words.word(), words.word(), words.word(), words.word()],
    last: [words.word(), words.word(), words.word(), words.word()],
    rows: words.word(),
    prefixes: [words.word(), words.word(), words.word()],
    kinds: words.word(),
  });
}

/** The pages of a tree. A temporary tree has none. */
export type TreePages = Pages | undefined;

export function blockOf(pages: TreePages, subtree: Subtree): Block {
  return pages ? pages.read(subtree.page, Block.decode) : (subtree.node as Block);
}

export function directoryOf(pages: TreePages, subtree: Subtree): Directory {
  return pages ? pages.read(subtree.page, Directory.decode) : (subtree.node as Directory);
}

export function nodeOf(pages: TreePages, subtree: Subtree): Block | Directory {
  return subtree.height === 0 ? blockOf(pages, subtree) : directoryOf(pages, subtree);
}
