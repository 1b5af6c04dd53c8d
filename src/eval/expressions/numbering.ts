import { newColumn } from '../batch.js';
import type { HeldMemory } from '../held-memory.js';

/** An entry is the two halves of a key and its number plus 1, so that 0 marks a free entry. */
const STRIDE = 3;

/** Numbers ids, or pairs of an id and a group, from 0 in the order in which they are first seen. */
export class Numbering {
  /** How many keys there are, and so the number of the next new one. */
  size = 0;
  #bits = 5;
  #entries = newColumn(STRIDE << this.#bits);
  readonly #memory: HeldMemory | undefined;

  constructor(memory?: HeldMemory) {
    this.#memory = memory;
  }

  of(id: number, group: number): number {
    const entries = this.#entries;
    const at = this.#locate(id, group);
    if (entries[at + 2] !== 0) return entries[at + 2] - 1;
    entries[at] = id;
    entries[at + 1] = group;
    entries[at + 2] = ++this.size;
    if (this.size * 2 > 1 << this.#bits) this.#grow();
    return this.size - 1;
  }

  /** Where the key is, or would go. */
  #locate(id: number, group: number): number {
    const entries = this.#entries;
    let at = (Math.imul(id + Math.imul(group, 0x2c1b3c6d), 0x9e3779b1) >>> (32 - this.#bits)) * STRIDE;
    while (entries[at + 2] !== 0 && (entries[at] !== id || entries[at + 1] !== group)) {
      at += STRIDE;
      if (at === entries.length) at = 0;
    }
    return at;
  }

  #grow(): void {
    const old = this.#entries;
    this.#memory?.add(old.byteLength);
    this.#bits++;
    const entries = (this.#entries = newColumn(old.length * 2));
    for (let from = 0; from < old.length; from += STRIDE) {
      if (old[from + 2] === 0) continue;
      const to = this.#locate(old[from], old[from + 1]);
      entries[to] = old[from];
      entries[to + 1] = old[from + 1];
      entries[to + 2] = old[from + 2];
    }
  }
}
