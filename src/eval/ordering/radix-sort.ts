import { newColumn } from '../batch.js';

const BITS = 11;
const MASK = (1 << BITS) - 1;
const starts = new Uint32Array(1 << BITS);

/** Sorts indexes by `keys[index]`, stably. The result may be `order` itself, or `order` may be overwritten. */
export function sortByKeys(order: Uint32Array, keys: Uint32Array): Uint32Array {
  const { length } = order;
  let varying = 0;
  for (let i = 1; i < length; i++) varying |= keys[i] ^ keys[0];
  let from = order;
  let to: Uint32Array | undefined;
  for (let shift = 0; shift < 32; shift += BITS) {
    if (((varying >>> shift) & MASK) === 0) continue;
    starts.fill(0);
    for (let i = 0; i < length; i++) starts[(keys[i] >>> shift) & MASK]++;
    for (let digit = 0, start = 0; digit <= MASK; digit++) {
      const count = starts[digit];
      starts[digit] = start;
      start += count;
    }
    to ??= newColumn(length);
    for (let i = 0; i < length; i++) to[starts[(keys[from[i]] >>> shift) & MASK]++] = from[i];
    [from, to] = [to, from];
  }
  return from;
}

const bits = new DataView(new ArrayBuffer(8));

/** Writes two words that order as the double does, with NaN first. */
export function splitDouble(value: number, high: Uint32Array, low: Uint32Array, at: number): void {
  if (Number.isNaN(value)) return;
  bits.setFloat64(0, value + 0);
  const flip = value < 0 ? -1 : 0;
  high[at] = bits.getInt32(0) ^ (flip | 0x80000000);
  low[at] = bits.getInt32(4) ^ flip;
}
