import type { WordReader } from './words.js';

/** A piece of the database, decoded. Once it has a number it never changes, and no other page is committed under that. */
export interface Page {
  /** Roughly how many bytes of memory it takes. */
  readonly weight: number;
  encode(): Uint8Array;
}

export type PageDecoder<P extends Page> = (words: WordReader) => P;

export interface Pages {
  /** Changes when decoded pages have been let go, so that whoever keeps some at hand can let go too. */
  readonly generation: number;
  read<P extends Page>(number: number, decode: PageDecoder<P>): P;
}

export interface WritablePages extends Pages {
  /** Returns the page's number. */
  add(page: Page): number;
  /** The same for a page that is one of very many. Only its bytes are kept, so it may be a view of memory that is lent. */
  addEncoded(page: Page): number;
  /** Says that the state being written no longer refers to a page. */
  free(number: number): void;
}
