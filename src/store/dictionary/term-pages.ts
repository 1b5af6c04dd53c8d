import type { Term } from '../../terms/factory.js';
import type { Page } from '../pages/page.js';
import { WordWriter, type WordReader } from '../pages/words.js';

/** Few, since showing one term costs the decoding of its whole page. */
export const KEY_PAGE_BITS = 5;
export const KEYS_PER_PAGE = 1 << KEY_PAGE_BITS;
export const FACT_PAGE_BITS = 10;
export const FACTS_PER_PAGE = 1 << FACT_PAGE_BITS;

/** A longer key gets a page to itself, and its entry is `ELSEWHERE` and that page's number. */
export const MAX_ENTRY_LENGTH = 1024;
/** No term key starts with it. */
export const ELSEWHERE = '*';

const packedStarts = new Uint32Array(KEYS_PER_PAGE + 1);

/** The entries of consecutive ids, as one string that is decoded once and sliced. */
export class KeyPage implements Page {
  readonly weight: number;
  /** The terms that have been asked for. */
  terms: (Term | undefined)[] | undefined = undefined;

  private constructor(
    private readonly text: string,
    /** Where each entry starts, and where the last ends. A typed array would take as long to make as the text. */
    private readonly starts: readonly number[],
  ) {
    this.weight = 2 * text.length + 80 * starts.length;
  }

  static of(entries: readonly string[]): KeyPage {
    const starts = [0];
    for (let i = 0; i < entries.length; i++) starts.push(starts[i] + entries[i].length);
    return new KeyPage(entries.join(''), starts);
  }

  static readonly decode = (words: WordReader): KeyPage => {
    const text = words.text();
    const starts = new Array<number>(words.count(KEYS_PER_PAGE + 1));
    words.column(packedStarts, starts.length);
    for (let i = 0; i < starts.length; i++) starts[i] = packedStarts[i];
    return new KeyPage(text, starts);
  };

  encode(): Uint8Array {
    const { length } = this.starts;
    packedStarts.set(this.starts);
    return new WordWriter().text(this.text).word(length).column(packedStarts.subarray(0, length)).finish();
  }

  entry(index: number): string {
    return this.text.slice(this.starts[index], this.starts[index + 1]);
  }
}

const decodedFlags = new Uint32Array(FACTS_PER_PAGE);

/** The kinds and values of consecutive ids. */
export class FactPage implements Page {
  readonly weight = 9 * FACTS_PER_PAGE;
  readonly kinds: Uint8Array;
  readonly values: Float64Array;

  constructor(private readonly buffer: ArrayBuffer = new ArrayBuffer(9 * FACTS_PER_PAGE)) {
    this.values = new Float64Array(buffer, 0, FACTS_PER_PAGE);
    this.kinds = new Uint8Array(buffer, 8 * FACTS_PER_PAGE);
  }

  static readonly decode = (words: WordReader): FactPage => {
    const page = new FactPage();
    const flagged = words.column(decodedFlags);
    const values = words.doubles();
    for (let i = 0, next = 0; i < FACTS_PER_PAGE; i++) {
      page.kinds[i] = flagged[i] >>> 1;
      if (flagged[i] & 1) page.values[i] = values[next++];
    }
    return page;
  };

  /** Most values are 0. A bit beside each kind marks those that are not, and only they are written. */
  encode(): Uint8Array {
    const flagged = new Uint32Array(FACTS_PER_PAGE);
    const values = new Float64Array(FACTS_PER_PAGE);
    let count = 0;
    for (let i = 0; i < FACTS_PER_PAGE; i++) {
      const hasValue = !Object.is(this.values[i], 0);
      flagged[i] = 2 * this.kinds[i] + (hasValue ? 1 : 0);
      if (hasValue) values[count++] = this.values[i];
    }
    return new WordWriter().column(flagged).bytes(values.subarray(0, count)).finish();
  }

  copy(): FactPage {
    return new FactPage(this.buffer.slice(0));
  }
}
