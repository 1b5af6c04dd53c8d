import { BATCH_SIZE, type Batch } from '../../../eval/batch.js';
import { UNBOUND, type Id } from '../../../terms/ids.js';
import type { ResultRows } from '../result-rows.js';
import type { RowSink } from './format.js';

type Cells = Parameters<RowSink>[0];

/** Makes a result for each way to pick one value in every column of a selected row. */
export class ReplyRows {
  readonly #row: Id[];
  /** A row with too many ways to be made at once, and those that came after it. */
  readonly #waiting: Cells[] = [];

  constructor(
    width: number,
    private readonly idOf: (cells: Cells, column: number, at: number) => Id,
    private readonly results: ResultRows,
  ) {
    this.#row = new Array<Id>(width).fill(UNBOUND);
  }

  readonly add: RowSink = (cells) => {
    if (this.#waiting.length === 0 && this.#areFew(cells, 0)) this.#combine(cells, 0);
    else this.#waiting.push(cells);
  };

  /** The results so far, which are made as they are read. */
  *take(): Iterable<Batch> {
    for (const cells of this.#waiting.splice(0)) yield* this.#combineInBatches(cells, 0);
    yield* this.results.take();
  }

  #areFew(cells: Cells, first: number): boolean {
    let ways = 1;
    for (let column = first; column < this.#row.length; column++) ways *= cells[column].length || 1;
    return ways <= BATCH_SIZE;
  }

  /** A column without values is unbound, which is one way. */
  #pick(cells: Cells, column: number, at: number): boolean {
    const { length } = cells[column];
    if (at > 0 && at >= length) return false;
    this.#row[column] = length === 0 ? UNBOUND : this.idOf(cells, column, at);
    return true;
  }

  #combine(cells: Cells, first: number): void {
    if (first === this.#row.length) return this.results.add(this.#row);
    for (let at = 0; this.#pick(cells, first, at); at++) this.#combine(cells, first + 1);
  }

  *#combineInBatches(cells: Cells, first: number): Iterable<Batch> {
    if (this.#areFew(cells, first)) this.#combine(cells, first);
    else for (let at = 0; this.#pick(cells, first, at); at++) yield* this.#combineInBatches(cells, first + 1);
    if (this.results.hasBatch) yield* this.results.take();
  }
}
