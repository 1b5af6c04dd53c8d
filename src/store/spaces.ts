import { atOnce } from '../common/steps.js';
import { factory, type Term } from '../terms/factory.js';
import { UNBOUND, type Id } from '../terms/ids.js';
import type { DictionaryWriter } from './dictionary/dictionary-writer.js';
import { ByteBlob } from './pages/blobs.js';
import type { Pages, WritablePages } from './pages/page.js';
import type { Space } from './snapshot.js';
import type { WritableSpace } from './store.js';
import type { Root } from './tree/nodes.js';
import { rowRange, type Columns } from './tree/rows.js';
import { TreeCursor } from './tree/tree-cursor.js';
import type { TreeWriter } from './tree/tree-writer.js';

/*
 * The names of spaces and their keys are kept in the dictionary, as strings. One tree has a row for each value: the
 * space's id, the key's id, and the number of the value's page in two parts.
 */
const LOW_RANGE = 2 ** 30;

export interface SpaceContents {
  readonly pages: Pages;
  readonly terms: { find(term: Term): Id; text(id: Id): string };
  readonly spaces: Root;
}

export interface WritableSpaceContents extends SpaceContents {
  readonly pages: WritablePages;
  readonly terms: DictionaryWriter;
  readonly trees: TreeWriter;
  spaces: Root;
}

/** The pages of the values that some rows of the tree stand for. */
export function valuePages([, , highs, lows]: Columns): number[] {
  return Array.from(highs, (high, row) => high * LOW_RANGE + lows[row]);
}

/** The last two columns of the tree, for the pages of some values. */
export function valueColumns(pages: readonly number[]): Columns {
  return [
    Uint32Array.from(pages, (page) => Math.floor(page / LOW_RANGE)),
    Uint32Array.from(pages, (page) => page % LOW_RANGE),
  ];
}

interface Entry {
  readonly key: Id;
  readonly page: number;
}

export class SpaceReader implements Space {
  constructor(
    private readonly contents: () => SpaceContents,
    protected readonly name: string,
  ) {}

  get(key: string): Uint8Array | undefined {
    const entry = this.entries(key).at(0);
    return entry && this.contents().pages.read(entry.page, ByteBlob.decode).bytes;
  }

  keys(prefix: string = ''): string[] {
    const { terms } = this.contents();
    const keys = this.entries().map(({ key }) => terms.text(key));
    return keys.filter((key) => key.startsWith(prefix)).sort();
  }

  /** That of one key, or all, in the order of the tree. */
  protected entries(key?: string): Entry[] {
    const { pages, terms, spaces } = this.contents();
    if (!spaces) return [];
    const ids = (key === undefined ? [this.name] : [this.name, key]).map((text) => terms.find(factory.literal(text)));
    if (ids.includes(UNBOUND)) return [];
    const entries: Entry[] = [];
    const cursor = new TreeCursor(pages, spaces, ids.length);
    for (let found = cursor.seek(ids); found; found = cursor.next()) {
      const rows = rowRange(cursor.columns, cursor.start, cursor.end);
      valuePages(rows).forEach((page, row) => entries.push({ key: rows[1][row], page }));
    }
    return entries;
  }
}

export class SpaceWriter extends SpaceReader implements WritableSpace {
  constructor(
    private readonly writable: () => WritableSpaceContents,
    name: string,
  ) {
    super(writable, name);
  }

  set(key: string, value: Uint8Array): void {
    this.delete(key);
    const contents = this.writable();
    const entry = {
      key: contents.terms.intern(factory.literal(key)),
      page: contents.pages.add(new ByteBlob(new Uint8Array(value))),
    };
    contents.spaces = atOnce(contents.trees.insert(contents.spaces, this.rows([entry])));
  }

  delete(key: string): boolean {
    return this.remove(this.entries(key));
  }

  clear(): void {
    this.remove(this.entries());
  }

  private remove(entries: readonly Entry[]): boolean {
    if (entries.length === 0) return false;
    const contents = this.writable();
    contents.spaces = atOnce(contents.trees.delete(contents.spaces, this.rows(entries)));
    for (const { page } of entries) contents.pages.free(page);
    return true;
  }

  private rows(entries: readonly Entry[]): Columns {
    return [
      new Uint32Array(entries.length).fill(this.writable().terms.intern(factory.literal(this.name))),
      Uint32Array.from(entries, ({ key }) => key),
      ...valueColumns(entries.map(({ page }) => page)),
    ];
  }
}
