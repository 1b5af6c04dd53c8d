import type { Block } from './nodes.js';
import { allocateColumns, gallop, isAt, type Columns, type Key } from './rows.js';

/** The rows of a block after it has taken sorted rows `from` to `to` into account. Undefined if they are the same. */
export type BlockEdit = (block: Block, rows: Columns, from: number, to: number) => Columns | undefined;

export const withRows: BlockEdit = (block, rows, from, to) => {
  const { picked, places, count } = locate(block, rows, from, to, false);
  if (count === 0) return undefined;
  const merged = allocateColumns(block.columns.length, block.length + count);
  for (let index = 0; index < merged.length; index++) {
    const old = block.columns[index];
    const added = rows[index];
    const column = merged[index];
    let at = 0;
    for (let i = 0; i < count; i++) {
      copy(old, at, places[i], column, at + i);
      at = places[i];
      column[at + i] = added[picked[i]];
    }
    copy(old, at, block.length, column, at + count);
  }
  return merged;
};

export const withoutRows: BlockEdit = (block, rows, from, to) => {
  const { places, count } = locate(block, rows, from, to, true);
  if (count === 0) return undefined;
  const kept = allocateColumns(block.columns.length, block.length - count);
  for (let index = 0; index < kept.length; index++) {
    let at = 0;
    for (let i = 0; i <= count; i++) {
      const end = i < count ? places[i] : block.length;
      copy(block.columns[index], at, end, kept[index], at - i);
      at = end + 1;
    }
  }
  return kept;
};

/** Picks the rows that the block has, or those that it lacks, each with its place in the block. */
function locate(
  block: Block,
  rows: Columns,
  from: number,
  to: number,
  present: boolean,
): { picked: Uint32Array; places: Uint32Array; count: number } {
  const [picked, places] = allocateColumns(2, to - from);
  const key: Key = [0, 0, 0, 0];
  let count = 0;
  for (let row = from, place = 0; row < to; row++) {
    for (let i = 0; i < block.width; i++) key[i] = rows[i][row];
    place = gallop(block, place, key);
    if ((place < block.length && isAt(block, place, key)) !== present) continue;
    picked[count] = row;
    places[count++] = place;
  }
  return { picked, places, count };
}

function copy(source: Uint32Array, from: number, to: number, target: Uint32Array, at: number): void {
  // Making a view costs about as much as copying this many ids one by one.
  if (to - from > 64) target.set(source.subarray(from, to), at);
  else while (from < to) target[at++] = source[from++];
}
