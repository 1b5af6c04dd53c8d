import type { Page, PageDecoder, Pages, WritablePages } from './page.js';
import { WordWriter, type WordReader } from './words.js';

const TABLE_LENGTH = 500;
const MAX_SLOTS = 1 << 16;

/** The numbers of some pages of a list. */
class Table implements Page {
  readonly weight = 8 * TABLE_LENGTH;

  constructor(readonly numbers: readonly number[]) {}

  static readonly decode = (words: WordReader): Table => new Table(words.wides());

  encode(): Uint8Array {
    return new WordWriter().wides(this.numbers).finish();
  }
}

/** Pages by index, from 0 up, found through tables whose own numbers are in the header. */
export class PageList<P extends Page, Source extends Pages = Pages> {
  /** The pages read last, each in the slot that the low bits of its index pick. */
  private slots: (P | undefined)[] = [];
  private indexes: number[] = [];
  private mask = 0;
  private generation: number;

  constructor(
    private readonly pages: Source,
    public tables: readonly number[],
    private readonly decode: PageDecoder<P>,
  ) {
    this.generation = pages.generation;
    this.reset(16);
  }

  get(index: number): P {
    const slot = index & this.mask;
    return this.indexes[slot] === index ? (this.slots[slot] as P) : this.load(index);
  }

  /** Replaces a page, or adds one at the end. */
  set(this: PageList<P, WritablePages>, index: number, page: P): void {
    const { pages } = this;
    const which = Math.floor(index / TABLE_LENGTH);
    const at = index % TABLE_LENGTH;
    const tables = [...this.tables];
    const numbers = which < tables.length ? [...pages.read(tables[which], Table.decode).numbers] : [];
    if (which < tables.length) pages.free(tables[which]);
    if (at < numbers.length) pages.free(numbers[at]);
    numbers[at] = pages.add(page);
    tables[which] = pages.add(new Table(numbers));
    this.tables = tables;
    this.indexes[index & this.mask] = -1;
  }

  private load(index: number): P {
    const table = this.pages.read(this.tables[Math.floor(index / TABLE_LENGTH)], Table.decode);
    const page = this.pages.read(table.numbers[index % TABLE_LENGTH], this.decode);
    const size = this.mask + 1;
    if (this.indexes[index & this.mask] !== -1 && size < MAX_SLOTS) this.reset(4 * size);
    // What the cache has let go must not live on here.
    else if (this.generation !== this.pages.generation) this.reset(size);
    this.indexes[index & this.mask] = index;
    return (this.slots[index & this.mask] = page);
  }

  private reset(size: number): void {
    this.slots = new Array<P | undefined>(size).fill(undefined);
    this.indexes = new Array<number>(size).fill(-1);
    this.mask = size - 1;
    this.generation = this.pages.generation;
  }
}
