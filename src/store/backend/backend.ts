import type { Page } from '../pages/page.js';

/** The one page that is overwritten. All others are reached from it. */
export const HEADER_PAGE = 0;

/** Numbered byte strings, changed atomically. */
export interface Backend {
  /** The latest state. It is likely to be the same object while nothing is written. Release it once for each call. */
  view(): BackendView;
  /** Takes the right to write, unless someone has it, in whichever thread or process. */
  tryLock(): boolean;
  unlock(): void;
  /** All or nothing, and durable once it returns. Needs the lock. */
  write(changes: Changes): void;
  close(): Promise<void>;
}

export interface BackendView {
  /** The bytes are lent: the next `get`, on any view, may overwrite them. */
  get(number: number): Uint8Array | undefined;
  /** The numbers of the pages below `end`. */
  numbers(end: number): number[];
  release(): void;
}

/** Applied in this order. */
export interface Changes {
  /** Removes the pages with this number or a greater one. */
  readonly truncate?: number;
  readonly remove?: Iterable<number>;
  readonly put?: Iterable<readonly [number, Page]>;
}

/** What a runtime with files offers. */
export interface Disk {
  /** Unless `readOnly`, makes a database of just `header` if the folder is missing or empty. */
  open(path: string, readOnly: boolean, header: Page): Promise<Backend>;
  /** Makes a database in a missing or empty folder. It appears whole or not at all. */
  create(path: string, batches: AsyncIterable<Changes>): Promise<void>;
}
