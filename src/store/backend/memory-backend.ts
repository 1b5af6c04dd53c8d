import type { Page } from '../pages/page.js';
import { HEADER_PAGE, type Backend, type BackendView, type Changes } from './backend.js';

/** Small commits soon replace each other's pages, so this weight of the newest pages is left unencoded. */
const UNENCODED_WEIGHT = 4 << 20;

type Content = Uint8Array | Page;

const bytesOf = (content: Content): Uint8Array => (content instanceof Uint8Array ? content : content.encode());

class MemoryView implements BackendView {
  users = 0;

  constructor(
    private readonly backend: MemoryBackend,
    private readonly header: Content,
    /** How many writes came before it. */
    readonly version: number,
  ) {}

  get(number: number): Uint8Array | undefined {
    const content = number === HEADER_PAGE ? this.header : this.backend.pages.get(number);
    return content && bytesOf(content);
  }

  numbers(end: number): number[] {
    const { pages, removals } = this.backend;
    const gone = new Set(removals.flatMap(({ version, numbers }) => (version <= this.version ? numbers : [])));
    return [HEADER_PAGE, ...[...pages.keys()].filter((number) => number < end && !gone.has(number))];
  }

  release(): void {
    if (--this.users === 0) this.backend.sweep();
  }
}

/** Pages never change, so views are isolated by one rule: a removed page stays until the views before it have ended. */
export class MemoryBackend implements Backend {
  readonly pages = new Map<number, Content>();
  /** Oldest first, each with the first version that lacks the pages. */
  readonly removals: { readonly version: number; numbers: number[] }[] = [];
  private current: MemoryView;
  /** Those that were in use when they were replaced, oldest first. */
  private readonly earlier: MemoryView[] = [];
  private readonly unencoded = new Map<number, Page>();
  private unencodedWeight = 0;
  private end = 0;
  private locked = false;

  constructor(
    private header: Content,
    pages: Iterable<readonly [number, Uint8Array]> = [],
  ) {
    this.current = new MemoryView(this, header, 0);
    for (const [number, bytes] of pages) this.pages.set(number, bytes);
  }

  view(): BackendView {
    this.current.users++;
    return this.current;
  }

  tryLock(): boolean {
    return !this.locked && (this.locked = true);
  }

  unlock(): void {
    this.locked = false;
  }

  write({ truncate = this.end, remove = [], put = [] }: Changes): void {
    if (truncate < this.end) this.truncate(truncate);
    const version = this.current.version + 1;
    this.removals.push({ version, numbers: [...remove] });
    for (const [number, page] of put) {
      if (number === HEADER_PAGE) this.header = page;
      else this.put(number, page);
    }
    if (this.current.users > 0) this.earlier.push(this.current);
    this.current = new MemoryView(this, this.header, version);
    this.sweep();
    if (this.unencodedWeight > UNENCODED_WEIGHT) this.encode();
  }

  close(): Promise<void> {
    this.pages.clear();
    this.unencoded.clear();
    return Promise.resolve();
  }

  /** Deletes the removed pages that no view can reach. */
  sweep(): void {
    while (this.earlier[0]?.users === 0) this.earlier.shift();
    const oldest = (this.earlier[0] ?? this.current).version;
    while (this.removals.length > 0 && this.removals[0].version <= oldest) {
      for (const number of this.removals[0].numbers) this.delete(number);
      this.removals.shift();
    }
  }

  /** These pages were never committed, so no view needs them, and their numbers will be used again. */
  private truncate(first: number): void {
    while (this.end > first) this.delete(--this.end);
    for (const removal of this.removals) removal.numbers = removal.numbers.filter((number) => number < first);
  }

  private put(number: number, page: Page): void {
    this.pages.set(number, page);
    this.unencoded.set(number, page);
    this.unencodedWeight += page.weight;
    this.end = Math.max(this.end, number + 1);
  }

  private delete(number: number): void {
    this.unencodedWeight -= this.unencoded.get(number)?.weight ?? 0;
    this.unencoded.delete(number);
    this.pages.delete(number);
  }

  private encode(): void {
    for (const [number, page] of this.unencoded) this.pages.set(number, page.encode());
    this.unencoded.clear();
    this.unencodedWeight = 0;
  }
}
