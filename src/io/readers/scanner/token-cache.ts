/** A longer token seldom comes again. */
export const MAX_TOKEN_BYTES = 256;
const FEWEST_WORDS = 1 << 10;
const MOST_WORDS = 1 << 21;
const WORDS_PER_SLOT = 8;

/** The words of a record. The token's bytes follow them. */
const SLOT = 0;
const VALUE = 1;
const LENGTH = 2;
const TOKEN = 3;

/**
 * Maps recent tokens to positive numbers, straight from the bytes that they stand in, four at a time. A token takes the
 * place of another that has its slot. Up to four bytes past a token are read, and ignored.
 */
export class TokenCache {
  private records = new Int32Array(FEWEST_WORDS);
  /** Where in `records` each slot's token is. */
  private slots = new Int32Array(FEWEST_WORDS / WORDS_PER_SLOT);
  /** The records before this one no longer count. */
  private first = 1;
  /** Where the next record goes. */
  end = 1;

  get isFull(): boolean {
    return this.end + TOKEN + MAX_TOKEN_BYTES / 4 >= this.records.length;
  }

  slotOf(bytes: DataView, from: number, to: number): number {
    let hash = 0;
    for (; from + 4 <= to; from += 4) hash = Math.imul(hash ^ (hash >>> 15) ^ bytes.getInt32(from, true), 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 15) ^ lastWord(bytes, from, to), 0x85ebca6b);
    return (hash ^ (hash >>> 15)) & (this.slots.length - 1);
  }

  /** 0 if the token is not known. */
  get(slot: number, bytes: DataView, from: number, to: number): number {
    const { records } = this;
    const record = this.slots[slot];
    if (record < this.first || records[record + LENGTH] !== to - from) return 0;
    let at = record + TOKEN;
    for (; from + 4 <= to; from += 4) if (records[at++] !== bytes.getInt32(from, true)) return 0;
    return records[at] === lastWord(bytes, from, to) ? records[record + VALUE] : 0;
  }

  set(slot: number, bytes: DataView, from: number, to: number, value: number): void {
    if (this.isFull) return;
    const { records, end: record } = this;
    this.slots[slot] = record;
    records[record + SLOT] = slot;
    records[record + VALUE] = value;
    records[record + LENGTH] = to - from;
    let at = record + TOKEN;
    for (; from + 4 <= to; from += 4) records[at++] = bytes.getInt32(from, true);
    records[at] = lastWord(bytes, from, to);
    this.end = at + 1;
  }

  /** Takes back the tokens that were set since `end` had this value. */
  truncate(end: number): void {
    const { records } = this;
    for (let record = end; record < this.end; record += TOKEN + (records[record + LENGTH] >> 2) + 1) {
      this.slots[records[record + SLOT]] = 0;
    }
    this.end = end;
  }

  /** Forgets all tokens in constant time, but makes no room. */
  forget(): void {
    this.first = this.end;
  }

  /** Forgets all tokens and makes room: more than before, so that only a large file pays for a large cache. */
  renew(): void {
    const words = Math.min(MOST_WORDS, 16 * this.records.length);
    if (words === this.records.length) this.slots.fill(0);
    else [this.records, this.slots] = [new Int32Array(words), new Int32Array(words / WORDS_PER_SLOT)];
    this.first = this.end = 1;
  }
}

/** Of zero to three bytes. */
function lastWord(bytes: DataView, from: number, to: number): number {
  return bytes.getInt32(from, true) & ((1 << (8 * (to - from))) - 1);
}
