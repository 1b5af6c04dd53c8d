import { FIRST_LOCAL_ID, type Id } from '../../terms/ids.js';
import { newColumn } from '../batch.js';
import { Numbering } from '../expressions/numbering.js';
import type { Selection } from '../expressions/selection.js';
import type { HeldMemory } from '../held-memory.js';
import { groupOf, type Groups } from './group-state.js';

/** A bit for every id pays once there are this many rows. */
const MIN_ROWS_FOR_BITS = 1024;

/** `DISTINCT` within an aggregate: finds the rows whose ids are new to their group. */
export class FirstRows {
  readonly #memory: HeldMemory;
  /** Each numbers the pairs of a column's id and the number from the column before, starting with the group. */
  readonly #numberings: Numbering[];
  /** The ids that group 0 has seen, if there is one column and the first selection was large. */
  #bits: Uint8Array | undefined;

  constructor(width: number, memory: HeldMemory) {
    this.#memory = memory;
    this.#numberings = Array.from({ length: width }, () => new Numbering(memory));
  }

  /** The selection has the columns to compare, and at least one. */
  of({ columns, rows, count }: Selection, groups: Groups): Selection {
    const numberings = this.#numberings;
    const last = numberings[numberings.length - 1];
    if (numberings.length === 1 && last.size === 0 && count >= MIN_ROWS_FOR_BITS) this.#bits ??= new Uint8Array(0);
    const first = newColumn(count);
    let firstCount = 0;
    for (let i = 0; i < count; i++) {
      const row = rows[i];
      let number = groupOf(groups, row);
      if (number === 0 && this.#bits !== undefined) {
        if (this.#mark(this.#bits, columns[0]![row])) first[firstCount++] = row;
        continue;
      }
      const next = last.size;
      for (let column = 0; column < numberings.length; column++)
        number = numberings[column].of(columns[column]![row], number);
      if (number === next) first[firstCount++] = row;
    }
    return { columns, rows: first, count: firstCount };
  }

  /** Whether the id is new. Stored and local ids take turns, since both are dense from their start. */
  #mark(bits: Uint8Array, id: Id): boolean {
    const index = id < FIRST_LOCAL_ID ? id * 2 : (id - FIRST_LOCAL_ID) * 2 + 1;
    const byte = index >>> 3;
    const bit = 1 << (index & 7);
    if (byte >= bits.length) bits = this.#bits = this.#memory.grow(bits, byte + 1);
    const isNew = (bits[byte] & bit) === 0;
    bits[byte] |= bit;
    return isNew;
  }
}
