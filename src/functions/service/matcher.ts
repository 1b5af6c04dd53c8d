import { gatherColumns, PAUSE, type Batch } from '../../eval/batch.js';
import { keyOf } from './row-caps.js';

/** Finds the set of inputs that each solution answers. Terms must be the same, however loosely a server compares. */
export class Matcher {
  /** Those of the variables that are given. */
  readonly places: readonly number[];
  readonly #all: readonly number[];
  readonly #inputs = new Map<string, number[]>();

  constructor(inputs: Batch, width: number, skipped?: ReadonlySet<number>) {
    this.#all = Array.from({ length: width }, (_, place) => place);
    this.places = this.#all.filter((place) => inputs.columns[place]);
    const keys = this.keysOf(inputs);
    for (let input = 0; input < inputs.length; input++) {
      if (skipped?.has(input)) continue;
      const key = keyOf(keys, input);
      // Inside `GRAPH ?g`, inputs repeat for each graph.
      if (!this.#inputs.get(key)?.push(input)) this.#inputs.set(key, [input]);
    }
  }

  /** The rows that answer the inputs numbered `from` up to `to`, with a last column of those numbers. */
  match(rows: Batch, from = 0, to = Infinity): Batch {
    const keys = this.keysOf(rows);
    const kept: number[] = [];
    const numbers: number[] = [];
    for (let row = 0; row < rows.length; row++) {
      for (const input of this.#inputs.get(keyOf(keys, row)) ?? []) {
        if (input < from || input >= to) continue;
        kept.push(row);
        numbers.push(input);
      }
    }
    if (kept.length === 0) return PAUSE;
    const columns = gatherColumns(rows, this.#all, Uint32Array.from(kept), kept.length);
    columns[this.#all.length] = Uint32Array.from(numbers);
    return { length: kept.length, columns };
  }

  /** The columns of the variables that are given. */
  keysOf({ length, columns }: Batch): Batch {
    return { length, columns: this.places.map((place) => columns[place]) };
  }
}
