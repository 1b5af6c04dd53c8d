import { allocateColumns, type Columns } from './rows.js';

/** Where a sort gets its columns. */
export interface ColumnSupply {
  /** They may hold anything. */
  take(count: number, length: number): Uint32Array[];
  /** Says that these are no longer needed. Columns that were not taken from here are left alone. */
  release(columns: Columns): void;
}

export const FRESH_COLUMNS: ColumnSupply = { take: allocateColumns, release() {} };

/** Shorter columns are not worth keeping. */
const SHORTEST_POOLED = 1 << 12;

/** Lends long columns again and again, since the first touch of fresh memory costs more than a pass of a sort. */
export class ColumnPool implements ColumnSupply {
  private readonly free: ArrayBufferLike[] = [];
  private readonly lent = new Set<ArrayBufferLike>();

  /** Each column has room for `capacity` rows, of which those that are never touched take no memory. */
  constructor(private readonly capacity: number) {}

  take(count: number, length: number): Uint32Array[] {
    if (length < Math.min(SHORTEST_POOLED, this.capacity / 4) || length > this.capacity)
      return allocateColumns(count, length);
    return Array.from({ length: count }, () => {
      const buffer = this.free.pop() ?? new ArrayBuffer(4 * this.capacity);
      this.lent.add(buffer);
      return new Uint32Array(buffer, 0, length);
    });
  }

  release(columns: Columns): void {
    for (const { buffer } of columns) if (this.lent.delete(buffer)) this.free.push(buffer);
  }
}
