import { gather, newColumn } from '../batch.js';
import type { Selection } from '../expressions/selection.js';
import type { HeldMemory } from '../held-memory.js';
import { KeyTable } from '../tables/key-table.js';
import type { Groups } from './group-state.js';

/** `DISTINCT` within an aggregate: finds the rows whose ids are new to their group. */
export class FirstRows {
  readonly #memory: HeldMemory;
  #seen: KeyTable | undefined;

  constructor(memory: HeldMemory) {
    this.#memory = memory;
  }

  /** The selection has just the columns to compare. */
  of({ columns, rows, count }: Selection, groups: Groups): Selection {
    const keys = [...columns, groups]
      .filter((column) => column !== undefined)
      .map((column) => gather(column, rows, count));
    const seen = (this.#seen ??= new KeyTable(keys.length, this.#memory));
    const first = newColumn(count);
    const firstCount = seen.addListingNew(keys, count, first);
    return { columns, rows: gather(rows, first, firstCount), count: firstCount };
  }
}
