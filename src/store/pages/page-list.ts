import { damaged } from './damaged.js';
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

function entryOf(numbers: readonly number[], index: number): number {
  if (index >= numbers.length) throw damaged('a list of pages is too short');
  return numbers[index];
}

/** Writes the tables of a whole list, given the numbers of its pages. */
export function writeTables(pages: WritablePages, numbers: readonly number[]): number[] {
  return Array.from({ length: Math.ceil(numbers.length / TABLE_LENGTH) }, (_, which) =>
    pages.add(new Table(numbers.slice(which * TABLE_LENGTH, (which + 1) * TABLE_LENGTH))),
  );
}

/** Pages by index, from 0 up, found through tables whose own numbers are in the header. */
export class PageList<P extends Page, Source extends Pages = Pages> {
  /** The pages read last, each in the slot that the low bits of its index pick. */
  private slots: (P | undefined)[] = [];
  private indexes: number[] = [];
  private mask = 0;
  private generation: number;
  /** The table that is being changed, until it is saved. */
  private open: { readonly which: number; readonly numbers: number[] } | undefined = undefined;

  constructor(
    private readonly pages: Source,
    private tables: readonly number[],
    private readonly decode: PageDecoder<P>,
  ) {
    this.generation = pages.generation;
    this.reset(16);
  }

  get(index: number): P {
    const slot = index & this.mask;
    return this.indexes[slot] === index ? (this.slots[slot] as P) : this.load(index);
  }

  /** Replaces the number of a page, which is freed, or adds one at the end. */
  set(this: PageList<P, WritablePages>, index: number, number: number): void {
    const which = Math.floor(index / TABLE_LENGTH);
    const at = index % TABLE_LENGTH;
    if (this.open?.which !== which) {
      const numbers = which < this.save().length ? [...this.table(which)] : [];
      this.open = { which, numbers };
    }
    const { numbers } = this.open;
    if (at < numbers.length) this.pages.free(numbers[at]);
    numbers[at] = number;
    this.indexes[index & this.mask] = -1;
  }

  /** Returns the numbers of the tables. */
  save(this: PageList<P, WritablePages>): readonly number[] {
    const { open, pages } = this;
    if (!open) return this.tables;
    const tables = [...this.tables];
    if (open.which < tables.length) pages.free(tables[open.which]);
    tables[open.which] = pages.add(new Table(open.numbers));
    this.open = undefined;
    return (this.tables = tables);
  }

  private table(which: number): readonly number[] {
    return this.open?.which === which
      ? this.open.numbers
      : this.pages.read(entryOf(this.tables, which), Table.decode).numbers;
  }

  private load(index: number): P {
    const page = this.pages.read(
      entryOf(this.table(Math.floor(index / TABLE_LENGTH)), index % TABLE_LENGTH),
      this.decode,
    );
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
