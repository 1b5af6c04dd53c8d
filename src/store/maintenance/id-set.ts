import type { Id } from '../../terms/ids.js';

/** Ids below a bound, as one bit each. */
export class IdSet {
  size = 0;
  private readonly words: Int32Array;

  constructor(end: Id) {
    this.words = new Int32Array(Math.ceil(end / 32));
  }

  has(id: Id): boolean {
    return id >>> 5 < this.words.length && (this.words[id >>> 5] & (1 << id)) !== 0;
  }

  add(id: Id): void {
    if (this.has(id)) return;
    this.words[id >>> 5] |= 1 << id;
    this.size++;
  }
}
