import type { Steps } from '../common/steps.js';
import type { Slot } from '../plan/slot-expression.js';

/**
 * Solutions as columns of ids, indexed by slot. A missing column is unbound in every row, and a column may be longer
 * than the batch. Nothing changes a batch once it is handed on, so batches share columns freely.
 */
export interface Batch {
  readonly length: number;
  readonly columns: readonly (Uint32Array | undefined)[];
}

/** What an operator gives. It passes on every empty batch that it gets: see `PAUSE`. */
export type Batches = Iterable<Batch>;

/** Work that ends in one value, and yields nothing but `PAUSE` until then. Run it with `yield*`. */
export type Task<Result> = Generator<Batch, Result, void>;

/**
 * An empty batch hands control up to the driver, which checks the clock and the signal, lets the event loop run, and
 * waits for whatever the execution is suspended on. An operator that works long without output yields this.
 */
export const PAUSE: Batch = { length: 0, columns: [] };

/** The one solution that binds nothing. */
export const UNIT: Batch = { length: 1, columns: [] };

/** The rows that operators aim to put in a batch. */
export const BATCH_SIZE = 4096;

/** Goes through `count` things a batch's worth at a time, with pauses between. The hot loop stays a plain function. */
export function* inStrides(count: number, work: (start: number, end: number) => void): Task<void> {
  for (let start = 0; start < count; start += BATCH_SIZE) {
    if (start > 0) yield PAUSE;
    work(start, Math.min(start + BATCH_SIZE, count));
  }
}

/** Runs the store's steps as a task. */
export function* asTask<Result>(steps: Steps<Result>): Task<Result> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    yield PAUSE;
  }
}

const SLAB_LENGTH = 1 << 16;
let slab = new ArrayBuffer(0);
let slabUsed = SLAB_LENGTH;

/** A column of `UNBOUND`. Columns are cut from shared slabs, because a buffer for each costs more than a small join. */
export function newColumn(length: number): Uint32Array {
  if (length > SLAB_LENGTH / 4) return new Uint32Array(length);
  if (slabUsed + length > SLAB_LENGTH || slabUsed === SLAB_LENGTH) {
    slab = new ArrayBuffer(SLAB_LENGTH * 4);
    slabUsed = 0;
  }
  const column = new Uint32Array(slab, slabUsed * 4, length);
  slabUsed += length;
  return column;
}

/** `source[rows[0]]`, `source[rows[1]]` and so on, `count` of them. */
export function gather(source: Uint32Array, rows: Uint32Array, count: number): Uint32Array {
  const column = newColumn(count);
  for (let i = 0; i < count; i++) column[i] = source[rows[i]];
  return column;
}

/** The given rows of the given slots, as the columns of a new batch. */
export function gatherColumns(
  batch: Batch,
  slots: readonly Slot[],
  rows: Uint32Array,
  count: number,
): (Uint32Array | undefined)[] {
  const columns: (Uint32Array | undefined)[] = [];
  for (const slot of slots) {
    const source = batch.columns[slot];
    if (source !== undefined) columns[slot] = gather(source, rows, count);
  }
  return columns;
}
