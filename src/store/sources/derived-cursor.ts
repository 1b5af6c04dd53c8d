import type { Id } from '../../terms/ids.js';
import type { IdPattern, Position, QuadCursor } from '../quad-source.js';
import { allocateColumns, type Columns } from '../tree/rows.js';

const MAX_BUFFER_ROWS = 4096;

/** A cursor that makes its runs from those of other cursors, one at a time. */
export abstract class DerivedCursor implements QuadCursor {
  columns: Columns = [];
  start = 0;
  end = 0;
  /** Runs are appended, and a full buffer is replaced, so that no reader sees its rows change. */
  private buffer: Columns = [];
  private capacity = 0;
  private used = 0;

  protected constructor(protected readonly free: readonly Position[]) {}

  abstract seek(pattern: IdPattern): boolean;
  abstract next(): boolean;
  /** Moves the inputs to `id`, which is past all the rows given so far, and makes a run. */
  protected abstract skipInputsTo(id: Id): boolean;

  skipTo(id: Id): boolean {
    const column = this.columns[this.free[0]];
    let last = this.end - 1;
    if (column[last] < id) return this.skipInputsTo(id);
    while (this.start < last && column[this.start] < id) {
      const middle = (this.start + last) >>> 1;
      if (column[middle] < id) this.start = middle + 1;
      else last = middle;
    }
    return true;
  }

  /** Starts an empty run, with room for so many calls of `append`. */
  protected beginRun(rows: number): void {
    if (this.used + rows > this.capacity) {
      this.capacity = Math.max(rows, 16, Math.min(this.capacity * 4, MAX_BUFFER_ROWS));
      this.buffer = allocateColumns(4, this.capacity);
      this.used = 0;
    }
    this.columns = this.buffer;
    this.start = this.end = this.used;
  }

  protected append(columns: Columns, row: number): void {
    const { free, buffer } = this;
    for (let i = 0; i < free.length; i++) buffer[free[i]][this.used] = columns[free[i]][row];
    this.end = ++this.used;
  }

  protected compare(a: Columns, aRow: number, b: Columns, bRow: number): number {
    const { free } = this;
    for (let i = 0; i < free.length; i++) {
      const difference = a[free[i]][aRow] - b[free[i]][bRow];
      if (difference !== 0) return difference;
    }
    return 0;
  }
}
