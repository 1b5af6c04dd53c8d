import { UNBOUND, type Id } from '../../terms/ids.js';
import { textFromKey } from '../../terms/term-key.js';
import { TextBlob } from '../pages/blobs.js';
import type { Pages } from '../pages/page.js';
import type { Root } from '../tree/nodes.js';
import { TreeCursor } from '../tree/tree-cursor.js';
import { ELSEWHERE } from './term-pages.js';

/** What the header holds of the dictionary. */
export interface DictionaryRoots {
  /** The next id. Ids 0 and 1 have empty entries. */
  readonly size: number;
  readonly keyTables: readonly number[];
  readonly factTables: readonly number[];
  /** Rows of a key's hash and its id. */
  readonly hashes: Root;
}

export const EMPTY_DICTIONARY: DictionaryRoots = { size: 0, keyTables: [], factTables: [], hashes: undefined };

/** Finds the ids of term keys in the tree of hashes, for those who read a dictionary and those who write one. */
export abstract class KeyIndex {
  private cursor: TreeCursor;
  private readonly sought = [0];

  protected constructor(
    private readonly source: Pages,
    hashes: Root,
  ) {
    this.cursor = new TreeCursor(source, hashes, 1);
  }

  protected abstract entry(id: Id): string;

  /** Keys that share a hash are told apart by this. */
  matches(id: Id, key: string): boolean {
    return this.key(id) === key;
  }

  text(id: Id): string {
    return textFromKey(this.key(id));
  }

  /** Empty for the id of a term that a compaction removed. */
  key(id: Id): string {
    const entry = this.entry(id);
    return entry[0] === ELSEWHERE ? this.source.read(Number(entry.slice(1)), TextBlob.decode).text : entry;
  }

  protected search(hash: number, key: string): Id {
    const { cursor, sought } = this;
    sought[0] = hash;
    for (let found = cursor.seek(sought); found; found = cursor.next()) {
      const ids = cursor.columns[1];
      for (let row = cursor.start; row < cursor.end; row++) if (this.matches(ids[row], key)) return ids[row];
    }
    return UNBOUND;
  }

  protected searchIn(hashes: Root): void {
    this.cursor = new TreeCursor(this.source, hashes, 1);
  }
}
