import { heapLimit } from '#heap';
import { TercetError } from '../../terms/errors.js';
import type { BackendView } from '../backend/backend.js';
import { damaged } from './damaged.js';
import type { Page, PageDecoder } from './page.js';
import { WordReader } from './words.js';

/** Decodes what a backend gave for a page, once it is known to be whole. */
export function decodePage<P extends Page>(bytes: Uint8Array | undefined, number: number, decode: PageDecoder<P>): P {
  const words = bytes && WordReader.of(bytes);
  if (words) return decode(words);
  throw damaged(`page ${number} ${bytes ? 'fails its checksum' : 'is missing'}`);
}

/** A page as it is stored, for copying. */
export function storedPage(view: BackendView, number: number): Page {
  const bytes = view.get(number)?.slice();
  return decodePage(bytes, number, () => ({ weight: bytes?.length ?? 0, encode: () => bytes as Uint8Array }));
}

/** In a small heap the cache takes no more than this part, whatever its capacity. Any heap has room for a small one. */
const HEAP_SHARE = 1 / 4;
const SMALL_WEIGHT = 4 << 20;

/**
 * Decoded pages, for all snapshots of a store. When the young half is full it becomes the old half, and pages that are
 * read again move back: close to least-recently-used, at one map look-up a hit.
 */
export class PageCache {
  generation = 0;
  private young = new Map<number, Page>();
  private old = new Map<number, Page>();
  private youngWeight = 0;

  constructor(private readonly capacity: number) {}

  /** `view` is undefined if the snapshot or transaction that reads has ended. */
  read<P extends Page>(view: BackendView | undefined, number: number, decode: PageDecoder<P>): P {
    if (!view) throw new TercetError('USAGE', 'This read has outlived its snapshot, transaction or database.');
    let page = this.young.get(number);
    if (!page) {
      page = this.old.get(number) ?? decodePage(view.get(number), number, decode);
      this.add(number, page);
    }
    return page as P;
  }

  add(number: number, page: Page): void {
    const weight = this.youngWeight + page.weight;
    if (weight > this.capacity / 2 || (weight > SMALL_WEIGHT && weight > (HEAP_SHARE * heapLimit()) / 2)) {
      this.old = this.young;
      this.young = new Map();
      this.youngWeight = 0;
      this.generation++;
    }
    this.young.set(number, page);
    this.youngWeight += page.weight;
  }

  delete(number: number): void {
    this.youngWeight -= this.young.get(number)?.weight ?? 0;
    this.young.delete(number);
    this.old.delete(number);
  }

  /** Forgets the pages numbered `first` and up. */
  truncate(first: number): void {
    for (const number of [...this.young.keys(), ...this.old.keys()]) if (number >= first) this.delete(number);
  }
}
