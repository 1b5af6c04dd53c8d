import type { Page } from './page.js';
import { WordWriter, type WordReader } from './words.js';

/** A page that is one string. */
export class TextBlob implements Page {
  readonly weight: number;

  constructor(readonly text: string) {
    this.weight = 100 + 2 * text.length;
  }

  static readonly decode = (words: WordReader): TextBlob => new TextBlob(words.text());

  encode(): Uint8Array {
    return new WordWriter().text(this.text).finish();
  }
}

/** A page that is one array of bytes. */
export class ByteBlob implements Page {
  readonly weight: number;

  constructor(readonly bytes: Uint8Array) {
    this.weight = 200 + bytes.length;
  }

  /** Copies, so that the bytes start their buffer and typed arrays of any width can be laid over them. */
  static readonly decode = (words: WordReader): ByteBlob => new ByteBlob(words.bytes().slice());

  encode(): Uint8Array {
    return new WordWriter().bytes(this.bytes).finish();
  }
}
