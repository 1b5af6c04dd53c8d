import type { Columns } from '../tree/rows.js';

/** Sums up rows in any order, so that two sets of them can be compared without sorting either. It has 64 bits of hash. */
export class Tally {
  private rows = 0;
  private low = 0;
  private high = 0;

  add(columns: Columns): void {
    for (let row = 0; row < columns[0].length; row++) {
      let low = 1;
      let high = 2;
      for (const column of columns) {
        low = mix(low + column[row], 0x85ebca6b);
        high = mix(high ^ column[row], 0xc2b2ae35);
      }
      this.low = (this.low + low) | 0;
      this.high = (this.high + high) | 0;
    }
    this.rows += columns[0].length;
  }

  equals(other: Tally): boolean {
    return this.rows === other.rows && this.low === other.low && this.high === other.high;
  }
}

function mix(value: number, factor: number): number {
  value = Math.imul(value ^ (value >>> 16), factor);
  value = Math.imul(value ^ (value >>> 13), 0x9e3779b1);
  return value ^ (value >>> 16);
}
