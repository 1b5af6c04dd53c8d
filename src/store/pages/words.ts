/** Pages are sequences of little-endian 32-bit words. The last is a checksum of the others. */
import { rangeOf } from '../../common/range.js';
import { damaged } from './damaged.js';

const WORD_RANGE = 2 ** 32;
/** Set in a packed column's first word, beside its bit width, if it holds differences. */
const DIFFERENCES = 64;
const UTF8 = 0;
const UTF16 = 1;

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

function checksum(words: Uint32Array, length: number): number {
  let sum = length;
  for (let i = 0; i < length; i++) sum = Math.imul(((sum << 5) | (sum >>> 27)) ^ words[i], 0x9e3779b1);
  return sum >>> 0;
}

/** The bits of all the differences between neighbours, unless one goes down. */
function ascendingSteps(values: Uint32Array): number | undefined {
  let steps = 0;
  for (let i = 1; i < values.length; i++) {
    if (values[i] < values[i - 1]) return undefined;
    steps |= values[i] - values[i - 1];
  }
  return steps;
}

function pack(
  values: Uint32Array,
  least: number,
  differences: boolean,
  bits: number,
  words: Uint32Array,
  at: number,
): void {
  let base = least | 0;
  let word = 0;
  let used = 0;
  for (let i = 0; i < values.length; i++) {
    const offset = (values[i] - base) | 0;
    if (differences) base = values[i] | 0;
    word |= offset << used;
    used += bits;
    if (used >= 32) {
      used -= 32;
      words[at++] = word;
      word = used === 0 ? 0 : (offset >>> (bits - used)) | 0;
    }
  }
  if (used > 0) words[at] = word;
}

const SPARE_WORDS = 1 << 16;
/** Zeroed, and lent to one writer at a time, which spares each page an allocation or two. */
let spare: Uint32Array<ArrayBuffer> | undefined;

export class WordWriter {
  private words = spare ?? new Uint32Array(SPARE_WORDS);
  private length = 0;

  constructor() {
    spare = undefined;
  }

  word(value: number): this {
    const at = this.reserve(1);
    this.words[at] = value;
    return this;
  }

  /** A whole number of up to 53 bits. */
  wide(value: number): this {
    return this.word(value % WORD_RANGE).word(Math.floor(value / WORD_RANGE));
  }

  wides(values: readonly number[]): this {
    this.word(values.length);
    for (const value of values) this.wide(value);
    return this;
  }

  /** Packs values in as few bits as their offsets from the least need or, if they ascend, their differences. */
  column(values: Uint32Array): this {
    const steps = ascendingSteps(values);
    const { least, greatest } = steps === undefined ? rangeOf(values) : { least: values[0], greatest: 0 };
    const bits = 32 - Math.clz32(steps ?? greatest - least);
    this.word(bits | (steps === undefined ? 0 : DIFFERENCES)).word(least);
    const at = this.reserve(Math.ceil((values.length * bits) / 32));
    if (bits > 0) pack(values, least, steps !== undefined, bits, this.words, at);
    return this;
  }

  bytes(view: ArrayBufferView): this {
    const at = this.word(view.byteLength).reserve(Math.ceil(view.byteLength / 4));
    new Uint8Array(this.words.buffer).set(new Uint8Array(view.buffer, view.byteOffset, view.byteLength), at * 4);
    return this;
  }

  text(text: string): this {
    if (!/\p{Surrogate}/u.test(text)) return this.word(UTF8).utf8(text);
    // UTF-8 has no spelling for half a surrogate pair.
    const units = new Uint16Array(text.length);
    for (let i = 0; i < units.length; i++) units[i] = text.charCodeAt(i);
    return this.word(UTF16).bytes(units);
  }

  /** Ends the writer's use. */
  finish(): Uint8Array<ArrayBuffer> {
    this.word(checksum(this.words, this.length));
    const bytes = new Uint8Array(this.words.buffer, 0, this.length * 4).slice();
    if (this.words.length === SPARE_WORDS) spare = this.words.fill(0, 0, this.length);
    return bytes;
  }

  private utf8(text: string): this {
    const room = (this.words.length - this.length - 1) * 4;
    if (3 * text.length >= room) return this.bytes(encoder.encode(text));
    const { written } = encoder.encodeInto(text, new Uint8Array(this.words.buffer, 4 * (this.length + 1)));
    this.word(written).reserve(Math.ceil(written / 4));
    return this;
  }

  private reserve(count: number): number {
    const at = this.length;
    this.length += count;
    if (this.length > this.words.length) {
      const larger = new Uint32Array(this.length + this.words.length);
      larger.set(this.words);
      this.words = larger;
    }
    return at;
  }
}

const MOST_CONSTANTS = 512;
const constants = new Map<number, Uint32Array>();

/** Half the columns of a typical block repeat one predicate or kind, and fresh memory costs more than decoding does. */
function constantColumn(value: number, length: number): Uint32Array {
  let column = constants.get(value);
  if (column === undefined || column.length < length) {
    if (constants.size === MOST_CONSTANTS) constants.clear();
    constants.set(value, (column = new Uint32Array(length).fill(value)));
  }
  return column.length === length ? column : column.subarray(0, length);
}

/** Reads what a `WordWriter` wrote, in the same order. */
export class WordReader {
  private at = 0;

  private constructor(private readonly words: Uint32Array) {}

  /** Undefined if the bytes are not as they were written. */
  static of(bytes: Uint8Array): WordReader | undefined {
    if (bytes.length < 8 || bytes.length % 4 !== 0) return undefined;
    const aligned = bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes);
    const words = new Uint32Array(aligned.buffer, aligned.byteOffset, aligned.length / 4);
    return checksum(words, words.length - 1) === words[words.length - 1] ? new WordReader(words) : undefined;
  }

  /** Whether the next word, as a count of items of this many bytes, stays within the page. */
  holdsCounted(itemBytes: number): boolean {
    return this.words[this.at] * itemBytes <= 4 * (this.words.length - this.at - 2);
  }

  word(): number {
    return this.words[this.at++];
  }

  /** A word that says how many things follow. The checksum shows only that it is as some program wrote it. */
  count(most: number = this.words.length): number {
    const count = this.word();
    if (count <= most) return count;
    throw damaged('a page counts more than it can hold');
  }

  wide(): number {
    return this.word() + this.word() * WORD_RANGE;
  }

  wides(): number[] {
    const values: number[] = [];
    for (let count = this.count(); count > 0; count--) values.push(this.wide());
    return values;
  }

  /** Reads columns of `length` values. They share one buffer, since making one takes as long as filling it. */
  columns(count: number, length: number): Uint32Array[] {
    let varying = 0;
    for (let i = 0, at = this.at; i < count; i++) {
      const bits = this.words[at] & ~DIFFERENCES;
      if (bits !== 0) varying++;
      at += 2 + Math.ceil((length * bits) / 32);
    }
    const buffer = new ArrayBuffer(4 * length * varying);
    const columns: Uint32Array[] = [];
    while (columns.length < count) {
      if ((this.words[this.at] & ~DIFFERENCES) !== 0) {
        columns.push(this.column(new Uint32Array(buffer, 4 * length * --varying, length)));
      } else {
        this.at++;
        columns.push(constantColumn(this.word(), length));
      }
    }
    return columns;
  }

  /** Fills `values` up to the `length` of the column that was written. */
  column(values: Uint32Array, length: number = values.length): Uint32Array {
    const form = this.word();
    const bits = form & ~DIFFERENCES;
    let base = this.word() | 0;
    if (bits === 0) return values.fill(base, 0, length);

    const words = this.words;
    const mask = -1 >>> (32 - bits);
    const carry = form & DIFFERENCES ? -1 : 0;
    for (let i = 0, at = this.at, used = 0; i < length; i++) {
      // Two shifts, since one of 32 bits would shift nothing. The checksum word keeps `at + 1` in bounds.
      const offset = ((words[at] >>> used) | ((words[at + 1] << 1) << (31 - used))) & mask;
      values[i] = base + offset;
      base = (base + (offset & carry)) | 0;
      used += bits;
      at += used >>> 5;
      used &= 31;
    }
    this.at += Math.ceil((length * bits) / 32);
    return values;
  }

  /** A view of the page's own bytes. */
  bytes(): Uint8Array {
    const length = this.count(4 * (this.words.length - this.at - 1));
    const bytes = new Uint8Array(this.words.buffer, this.words.byteOffset + this.at * 4, length);
    this.at += Math.ceil(length / 4);
    return bytes;
  }

  doubles(): Float64Array {
    return new Float64Array(this.bytes().slice().buffer);
  }

  text(): string {
    if (this.word() === UTF8) return decoder.decode(this.bytes());
    const { buffer, byteOffset, length } = this.bytes();
    const units = new Uint16Array(buffer, byteOffset, length / 2);
    const parts: string[] = [];
    for (let i = 0; i < units.length; i += 4096) parts.push(String.fromCharCode(...units.subarray(i, i + 4096)));
    return parts.join('');
  }
}
