import { TercetError } from '../../terms/errors.js';
import { HEADER_PAGE, type Backend, type BackendView } from '../backend/backend.js';
import { decodePage, type PageCache } from './page-cache.js';
import type { Page, PageDecoder, WritablePages } from './page.js';

/** A moment of a transaction whose pages are kept, for a snapshot or a savepoint. */
export interface Pin {
  readonly nextPage: number;
  readonly retiredCount: number;
}

/** Writing a page takes this many times its size, in the backend's copies. */
const WEIGHT_PER_BYTE = 4;

export class EncodedPage implements Page {
  readonly weight: number;

  constructor(private readonly bytes: Uint8Array) {
    this.weight = 200 + WEIGHT_PER_BYTE * bytes.length;
  }

  encode(): Uint8Array {
    return this.bytes;
  }
}

/**
 * The pages that one writer adds and frees. They wait in memory, and spill to the backend when there are many. No
 * reader can reach a spilled page until the commit writes the header.
 */
export class PageTransaction implements WritablePages {
  nextPage: number;
  private readonly unwritten = new Map<number, Page>();
  private unwrittenWeight = 0;
  private hasSpilled = false;
  /** A spill that failed has left some change half made, which only going back to a pin undoes. */
  private failure: { readonly error: unknown } | undefined;
  /** Freed, but still needed by the committed state or by a pin. */
  private readonly retired: number[] = [];
  /** Spilled, and then freed. */
  private discarded: number[] = [];
  /** Oldest first. */
  private readonly pins: Pin[] = [];

  constructor(
    private readonly backend: Backend,
    private view: BackendView | undefined,
    private readonly cache: PageCache,
    private readonly firstPage: number,
    private readonly spillWeight: number,
  ) {
    this.nextPage = firstPage;
  }

  get generation(): number {
    return this.cache.generation;
  }

  read<P extends Page>(number: number, decode: PageDecoder<P>): P {
    const page = this.unwritten.get(number);
    if (!(page instanceof EncodedPage)) return (page as P | undefined) ?? this.cache.read(this.view, number, decode);
    const decoded = decodePage(page.encode(), number, decode);
    this.unwritten.set(number, decoded);
    this.unwrittenWeight += decoded.weight - page.weight;
    return decoded;
  }

  add(page: Page): number {
    if (!this.view) throw new TercetError('USAGE', 'The transaction has ended.');
    if (this.unwrittenWeight > this.spillWeight) this.spill();
    this.unwritten.set(this.nextPage, page);
    this.unwrittenWeight += page.weight;
    return this.nextPage++;
  }

  addEncoded(page: Page): number {
    return this.add(new EncodedPage(page.encode()));
  }

  free(number: number): void {
    if (number < (this.pins.at(-1)?.nextPage ?? this.firstPage)) this.retired.push(number);
    else this.discard(number);
  }

  pin(): Pin {
    const pin = { nextPage: this.nextPage, retiredCount: this.retired.length };
    this.pins.push(pin);
    return pin;
  }

  unpin(pin: Pin): void {
    this.pins.splice(this.pins.indexOf(pin), 1);
    const from = Math.max(pin.retiredCount, this.pins.at(-1)?.retiredCount ?? 0);
    for (const number of this.retired.splice(from)) this.free(number);
  }

  /** Takes back every `add` and `free` since the pin. Later pins can still read their pages. */
  revertTo(pin: Pin): void {
    this.failure = undefined;
    this.retired.length = pin.retiredCount;
    for (let number = pin.nextPage; number < this.nextPage; number++) this.free(number);
  }

  throwIfFailed(): void {
    if (this.failure) throw this.failure.error;
  }

  commit(header: Page): void {
    for (const number of this.retired) this.discard(number);
    this.write(header);
    this.end();
  }

  rollback(): void {
    this.end();
    if (!this.hasSpilled) return;
    this.cache.truncate(this.firstPage);
    try {
      this.backend.write({ truncate: this.firstPage });
    } catch {
      // The disk may be full. Nothing refers to the pages, and the next writer removes them.
    }
  }

  private discard(number: number): void {
    const page = this.unwritten.get(number);
    if (page) {
      this.unwritten.delete(number);
      this.unwrittenWeight -= page.weight;
    } else if (number < this.firstPage || this.hasSpilled) {
      this.cache.delete(number);
      this.discarded.push(number);
    }
  }

  private spill(): void {
    try {
      this.write();
      this.hasSpilled = true;
      const view = this.backend.view();
      this.view?.release();
      this.view = view;
    } catch (error) {
      this.failure = { error };
      throw error;
    }
  }

  private write(header?: Page): void {
    this.backend.write({
      // A writer that died may have left spilled pages.
      truncate: this.hasSpilled ? undefined : this.firstPage,
      remove: this.discarded,
      put: header ? [...this.unwritten, [HEADER_PAGE, header]] : this.unwritten,
    });
    for (const [number, page] of this.unwritten) if (!(page instanceof EncodedPage)) this.cache.add(number, page);
    this.unwritten.clear();
    this.unwrittenWeight = 0;
    this.discarded = [];
  }

  private end(): void {
    this.view?.release();
    this.view = undefined;
    this.unwritten.clear();
  }
}
