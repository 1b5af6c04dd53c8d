import { newColumn, PAUSE, type Task } from '../batch.js';

const BITS = 11;
const MASK = (1 << BITS) - 1;

/** How many indexes are moved between pauses. */
const STRIDE = 1 << 18;

/** Sorts indexes by `keys[index]`, stably. The result may be `order` itself, or `order` may be overwritten. */
export function* sortByKeys(order: Uint32Array, keys: Uint32Array): Task<Uint32Array> {
  const { length } = order;
  const varying = varyingBits(keys, length);
  let from = order;
  let to: Uint32Array | undefined;
  for (let shift = 0; shift < 32; shift += BITS) {
    if (((varying >>> shift) & MASK) === 0) continue;
    const starts = startsOfDigits(keys, length, shift);
    to ??= newColumn(length);
    for (let start = 0; start < length; start += STRIDE) {
      if (length > STRIDE) yield PAUSE;
      distribute(from.subarray(start, start + STRIDE), keys, shift, starts, to);
    }
    [from, to] = [to, from];
  }
  return from;
}

function varyingBits(keys: Uint32Array, length: number): number {
  let varying = 0;
  for (let i = 1; i < length; i++) varying |= keys[i] ^ keys[0];
  return varying;
}

function startsOfDigits(keys: Uint32Array, length: number, shift: number): Uint32Array {
  const starts = newColumn(1 << BITS);
  for (let i = 0; i < length; i++) starts[(keys[i] >>> shift) & MASK]++;
  for (let digit = 0, start = 0; digit <= MASK; digit++) {
    const count = starts[digit];
    starts[digit] = start;
    start += count;
  }
  return starts;
}

function distribute(from: Uint32Array, keys: Uint32Array, shift: number, starts: Uint32Array, to: Uint32Array): void {
  for (let i = 0; i < from.length; i++) to[starts[(keys[from[i]] >>> shift) & MASK]++] = from[i];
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
