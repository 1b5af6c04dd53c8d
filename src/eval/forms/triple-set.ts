import { UNBOUND, type Id } from '../../terms/ids.js';

/** A set of triples of ids: a hash table with open addressing, three cells to an entry. */
export class TripleSet {
  readonly #reserve: (bytes: number) => void;
  #cells = new Uint32Array(3 * 64);
  #mask = 63;
  #size = 0;

  constructor(reserve: (bytes: number) => void) {
    this.#reserve = reserve;
  }

  /** False if it was there already. */
  add(subject: Id, predicate: Id, object: Id): boolean {
    if (!this.#put(subject, predicate, object)) return false;
    if (++this.#size * 2 > this.#mask) this.#grow();
    return true;
  }

  #put(subject: Id, predicate: Id, object: Id): boolean {
    const cells = this.#cells;
    const hash = Math.imul(Math.imul(Math.imul(subject, 0x9e3779b1) ^ predicate, 0x85ebca6b) ^ object, 0xc2b2ae35);
    for (let entry = hash ^ (hash >>> 15); ; entry++) {
      const at = 3 * (entry & this.#mask);
      if (cells[at] === UNBOUND) {
        cells[at] = subject;
        cells[at + 1] = predicate;
        cells[at + 2] = object;
        return true;
      }
      if (cells[at] === subject && cells[at + 1] === predicate && cells[at + 2] === object) return false;
    }
  }

  #grow(): void {
    const old = this.#cells;
    this.#reserve(old.byteLength);
    this.#cells = new Uint32Array(old.length * 2);
    this.#mask = this.#mask * 2 + 1;
    for (let at = 0; at < old.length; at += 3) if (old[at] !== UNBOUND) this.#put(old[at], old[at + 1], old[at + 2]);
  }
}
