import { BATCH_SIZE, newColumn, type Batch } from '../../eval/batch.js';
import type { Execution } from '../../eval/execution.js';
import { UNBOUND, type Id } from '../../terms/ids.js';

/** Gathers a function's rows into batches, and counts those against the memory limit until they are taken. */
export class ResultRows {
  /** Row after row. */
  readonly #cells: Id[] = [];
  #length = 0;
  #batches: Batch[] = [];

  constructor(
    private readonly width: number,
    private readonly execution: Execution,
  ) {}

  /** Whether there are rows enough for a whole batch. */
  get hasBatch(): boolean {
    return this.#batches.length > 0;
  }

  add(row: readonly Id[]): void {
    const { width } = this;
    for (let column = 0; column < width; column++) this.#cells[this.#length * width + column] = row[column];
    if (++this.#length === BATCH_SIZE) this.#cut();
  }

  addAll({ length, columns }: Batch): void {
    for (let row = 0; row < length; row++) this.add(columns.map((column) => column?.[row] ?? UNBOUND));
  }

  take(): Batch[] {
    if (this.#length > 0) this.#cut();
    const batches = this.#batches;
    this.#batches = [];
    for (const batch of batches) this.execution.reserve(-bytesOf(batch));
    return batches;
  }

  #cut(): void {
    const { width, execution } = this;
    const length = this.#length;
    const columns = Array.from({ length: width }, (_, offset) => {
      const column = newColumn(length);
      for (let row = 0; row < length; row++) column[row] = this.#cells[row * width + offset];
      return column;
    });
    const batch = { length, columns };
    this.#length = 0;
    this.#batches.push(batch);
    execution.reserve(bytesOf(batch));
    execution.check();
  }
}

export function bytesOf({ length, columns }: Batch): number {
  return length * columns.length * 4;
}

/** The batch with a column at `index` that tells which input or partition its rows answer. */
export function tagged({ length, columns }: Batch, index: number, number: number): Batch {
  const all = columns.slice();
  all[index] = newColumn(length).fill(number);
  return { length, columns: all };
}
