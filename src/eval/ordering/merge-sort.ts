import { BATCH_SIZE, inStrides, newColumn, type Task } from '../batch.js';

/** The built-in sort, for as long as it can go without a pause, and then merges. It may overwrite `items`. */
export function* sortByComparing(items: Uint32Array, compare: (a: number, b: number) => number): Task<Uint32Array> {
  const { length } = items;
  let from = items;
  yield* inStrides(length, (start, end) => from.subarray(start, end).sort(compare));
  for (let width = BATCH_SIZE; width < length; width *= 2) {
    const to = newColumn(length);
    let [left, middle, right, last] = [0, 0, 0, 0];
    yield* inStrides(length, (start, end) => {
      if (start === last) {
        left = start;
        right = middle = Math.min(start + width, length);
        last = Math.min(middle + width, length);
      }
      for (let at = start; at < end; at++) {
        const takesLeft = right === last || (left < middle && compare(from[left], from[right]) <= 0);
        to[at] = from[takesLeft ? left++ : right++];
      }
    });
    from = to;
  }
  return from;
}
