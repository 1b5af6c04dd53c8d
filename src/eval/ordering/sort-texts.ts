import { rankAt } from '../../terms/code-points.js';
import { inStrides, newColumn, PAUSE, type Task } from '../batch.js';
import { sequence } from '../expressions/selection.js';

const STEPS_BETWEEN_PAUSES = 1 << 16;

/**
 * The indexes of the texts in code-point order. It is Bentley and Sedgewick's multikey quicksort, which never looks
 * again at the start that some texts share: IRIs share most of theirs.
 */
export function* sortTexts(texts: readonly string[]): Task<Uint32Array> {
  const order = sequence(texts.length);
  /** The unit at the current depth, for each place in `order`. */
  const units = newColumn(texts.length);
  /** Ranges left to sort: start, end, how many units their texts share, and 1 if `units` holds the next. */
  const pending = [0, texts.length, 0, 0];

  function swap(a: number, b: number): void {
    const index = order[a];
    const unit = units[a];
    order[a] = order[b];
    units[a] = units[b];
    order[b] = index;
    units[b] = unit;
  }

  function readUnits(start: number, end: number, depth: number): void {
    for (let i = start; i < end; i++) units[i] = rankAt(texts[order[i]], depth);
  }

  function readUnitsInStrides(start: number, end: number, depth: number): Task<void> {
    return inStrides(end - start, (from, to) => readUnits(start + from, start + to, depth));
  }

  function split(start: number, end: number, depth: number): void {
    const pivot = units[(start + end) >>> 1];
    let less = start;
    let greater = end;
    for (let i = start; i < greater;) {
      if (units[i] === pivot) i++;
      else if (units[i] < pivot) swap(less++, i++);
      else swap(i, --greater);
    }
    if (less - start > 1) pending.push(start, less, depth, 1);
    if (end - greater > 1) pending.push(greater, end, depth, 1);
    if (greater - less > 1 && pivot !== 0) pending.push(less, greater, depth + 1, 0);
  }

  for (let steps = 0; pending.length > 0;) {
    const haveUnits = pending.pop() === 1;
    const depth = pending.pop()!;
    const end = pending.pop()!;
    const start = pending.pop()!;
    if (!haveUnits && end - start <= STEPS_BETWEEN_PAUSES) readUnits(start, end, depth);
    else if (!haveUnits) yield* readUnitsInStrides(start, end, depth);
    split(start, end, depth);
    if ((steps += end - start) < STEPS_BETWEEN_PAUSES) continue;
    steps = 0;
    yield PAUSE;
  }
  return order;
}
