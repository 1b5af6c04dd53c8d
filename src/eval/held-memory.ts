import { newColumn } from './batch.js';
import type { Execution } from './execution.js';

type NumberArray = Uint8Array | Uint32Array | Float64Array;

/** The memory that one part of a query holds, counted against the query's limit and given back all at once. */
export class HeldMemory {
  readonly #execution: Pick<Execution, 'reserve'>;
  #bytes = 0;

  constructor(execution: Pick<Execution, 'reserve'>) {
    this.#execution = execution;
  }

  add(bytes: number): void {
    this.#bytes += bytes;
    this.#execution.reserve(bytes);
  }

  column(length: number): Uint32Array {
    this.add(length * 4);
    return newColumn(length);
  }

  drop(array: NumberArray): void {
    this.add(-array.byteLength);
  }

  /** The array if it is long enough, and otherwise a longer copy. */
  grow<Numbers extends NumberArray>(array: Numbers, length: number): Numbers {
    if (length <= array.length) return array;
    const capacity = Math.max(length, array.length * 2);
    this.add((capacity - array.length) * array.BYTES_PER_ELEMENT);
    const longer = (
      array instanceof Uint32Array
        ? newColumn(capacity)
        : new (array.constructor as new (length: number) => Numbers)(capacity)
    ) as Numbers;
    if (array.length > 0) longer.set(array);
    return longer;
  }

  release(): void {
    this.add(-this.#bytes);
  }
}
