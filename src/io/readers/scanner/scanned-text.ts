export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const HASH = 0x23;
export const DOT = 0x2e;
export const LESS_THAN = 0x3c;
const GREATER_THAN = 0x3e;
const AT_SIGN = 0x40;
const BACKSLASH = 0x5c;
const CARET = 0x5e;

/** Zeros, which end every token and let a word be read at any byte. */
const PADDING = 8;
const IN_NAME = Uint8Array.from({ length: 256 }, (_, byte) => +/[\w.:%+\\\x80-\xff-]/.test(String.fromCharCode(byte)));

const encoder = new TextEncoder();

/**
 * A chunk of text beside its UTF-8, which can be searched and compared a word at a time. Places are those of bytes. The
 * ends of tokens are found loosely, and are -1 where there is none: `TokenTerms` checks what is between.
 */
export class ScannedText {
  bytes = new Uint8Array(0);
  view = new DataView(this.bytes.buffer);
  length = 0;
  private text = '';
  /** The last place that `indexOf` was asked for, and its answer. */
  private place = 0;
  private index = 0;

  set(text: string): void {
    for (let room = text.length; ; room = 3 * text.length) {
      if (this.bytes.length < room + PADDING) {
        this.bytes = new Uint8Array(room + (room >> 2) + PADDING);
        this.view = new DataView(this.bytes.buffer);
      }
      const { read, written } = encoder.encodeInto(text, this.bytes.subarray(0, -PADDING));
      this.length = written;
      if (read === text.length) break;
    }
    this.bytes.fill(0, this.length, this.length + PADDING);
    this.text = text;
    this.place = this.index = 0;
  }

  slice(from: number, to: number): string {
    return this.text.slice(this.indexOf(from), this.indexOf(to));
  }

  /** Where the next line starts, or the text ends. */
  endOfLine(at: number): number {
    return this.find(LF, at) + 1 || this.length;
  }

  endOfIri(at: number): number {
    return this.find(GREATER_THAN, at) + 1 || -1;
  }

  /** A last dot ends the statement. */
  endOfName(at: number): number {
    const { bytes } = this;
    const from = at;
    for (let byte; IN_NAME[(byte = bytes[at])] === 1; at++) if (byte === BACKSLASH) at++;
    if (bytes[at - 1] === DOT) at--;
    return at > from && at <= this.length ? at : -1;
  }

  /** How many quotes open the string. */
  quotesAt(at: number): number {
    return this.bytes[at + 1] === QUOTE && this.bytes[at + 2] === QUOTE ? 3 : 1;
  }

  endOfString(at: number, quotes: number): number {
    const { bytes } = this;
    for (at = this.find(QUOTE, at + quotes); at >= 0; at = this.find(QUOTE, at + 1)) {
      let backslashes = 0;
      while (bytes[at - backslashes - 1] === BACKSLASH) backslashes++;
      if (backslashes % 2 === 0 && (quotes === 1 || this.quotesAt(at) === 3)) return at + quotes;
    }
    return -1;
  }

  /** Of the language or datatype, if one follows a string. */
  endOfSuffix(at: number): number {
    const { bytes } = this;
    if (bytes[at] === AT_SIGN) return this.endOfName(at + 1);
    if (bytes[at] !== CARET || bytes[at + 1] !== CARET) return at;
    return bytes[at + 2] === LESS_THAN ? this.endOfIri(at + 2) : this.endOfName(at + 2);
  }

  private find(byte: number, at: number): number {
    const { view, length } = this;
    const pattern = Math.imul(byte, 0x01010101);
    for (; at < length; at += 4) {
      const word = view.getInt32(at, true) ^ pattern;
      // The lowest bit that is set here is in the first byte of the word that is zero.
      const zeros = (word - 0x01010101) & ~word & 0x80808080;
      if (zeros !== 0) return at + ((31 - Math.clz32(zeros & -zeros)) >> 3);
    }
    return -1;
  }

  /** The index in the text of a place. It takes time for the distance from the last one, unless all is ASCII. */
  private indexOf(place: number): number {
    if (this.length === this.text.length) return place;
    this.index += place < this.place ? -this.unitsIn(place, this.place) : this.unitsIn(this.place, place);
    this.place = place;
    return this.index;
  }

  private unitsIn(from: number, to: number): number {
    const { bytes, view } = this;
    let units = to - from;
    for (let at = from; at < to; at++) {
      if ((view.getInt32(at, true) & 0x80808080) === 0) at += 3;
      else if (bytes[at] >= 0xf0) units++;
      else if (bytes[at] >> 6 === 2) units--;
    }
    return units;
  }
}
