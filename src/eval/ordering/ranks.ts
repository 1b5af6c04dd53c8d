import { compareFacts, FAMILIES, isOrderedByDouble } from '../../terms/order.js';
import { BATCH_SIZE, gather, inStrides, newColumn, PAUSE, type Task } from '../batch.js';
import type { Execution } from '../execution.js';
import { sequence } from '../expressions/selection.js';
import { HELD, type Vector } from '../expressions/vector.js';
import { HeldMemory } from '../held-memory.js';
import { KeyTable } from '../tables/key-table.js';
import { compareCells, isOrderedByText } from './compare-cells.js';
import { sortByComparing } from './merge-sort.js';
import { sortByKeys, splitDouble } from './radix-sort.js';
import { sortTexts } from './sort-texts.js';

/** For each of the first `count` cells, a number that orders as the cell does. Cells that tie get the same number. */
export function* ranksOf(cells: Vector, count: number, execution: Execution): Task<Uint32Array> {
  const { distinct, representatives } = yield* distinctCells(cells, count, execution);
  const sorted = yield* sortByFacts(cells, distinct);
  const { kinds, values } = cells;
  const ranks = newColumn(count);
  const sameFacts = (a: number, b: number): boolean =>
    compareFacts(kinds[sorted[a]], values[sorted[a]], kinds[sorted[b]], values[sorted[b]]) === 0;
  yield* rankInRuns(sorted, sameFacts, ranks, 0, (run, rank) =>
    (isOrderedByText(FAMILIES[kinds[run[0]]]) ? rankByText : rankByComparing)(cells, run, ranks, rank),
  );
  yield* inStrides(count, (start, end) => {
    for (let i = start; i < end; i++) ranks[i] = ranks[representatives[i]];
  });
  return ranks;
}

/** The first cell with each id represents the others. A cell without an id represents itself. */
function* distinctCells(
  { ids }: Vector,
  count: number,
  execution: Execution,
): Task<{ distinct: Uint32Array; representatives: Uint32Array }> {
  const memory = new HeldMemory(execution);
  const seen = new KeyTable(1, memory);
  const firstWithId = newColumn(count);
  const representatives = newColumn(count);
  const distinct = newColumn(count);
  let distinctCount = 0;
  yield* inStrides(count, (start, end) => {
    for (let i = start; i < end; i++) {
      let representative = i;
      if (ids[i] > HELD) {
        const next = seen.size;
        const number = seen.addId(ids[i]);
        if (number === next) firstWithId[number] = i;
        representative = firstWithId[number];
      }
      representatives[i] = representative;
      if (representative === i) distinct[distinctCount++] = i;
    }
  });
  memory.release();
  return { distinct: distinct.subarray(0, distinctCount), representatives };
}

function* sortByFacts({ kinds, values }: Vector, cells: Uint32Array): Task<Uint32Array> {
  const families = newColumn(cells.length);
  const high = newColumn(cells.length);
  const low = newColumn(cells.length);
  yield* inStrides(cells.length, (start, end) => {
    for (let i = start; i < end; i++) {
      families[i] = FAMILIES[kinds[cells[i]]];
      if (isOrderedByDouble(families[i])) splitDouble(values[cells[i]], high, low, i);
    }
  });
  let order = sequence(cells.length);
  for (const keys of [low, high, families]) order = yield* sortByKeys(order, keys);
  return gather(cells, order, order.length);
}

/**
 * Ranks sorted items from `rank` up, and returns the next free rank.
 * @param tieAt Compares two places in `sorted`.
 * @param rankRun Does the same for each run of several items that tie. Without it they share a rank.
 */
function* rankInRuns(
  sorted: Uint32Array,
  tieAt: (a: number, b: number) => boolean,
  ranks: Uint32Array,
  rank: number,
  rankRun?: (run: Uint32Array, rank: number) => Task<number>,
): Task<number> {
  for (let start = 0, end = 1; end <= sorted.length; end++) {
    if (end % BATCH_SIZE === 0) yield PAUSE;
    if (end < sorted.length && tieAt(start, end)) continue;
    if (rankRun && end - start > 1) {
      rank = yield* rankRun(sorted.subarray(start, end), rank);
    } else {
      while (start < end) ranks[sorted[start++]] = rank;
      rank++;
    }
    start = end;
  }
  return rank;
}

function* rankByComparing(cells: Vector, run: Uint32Array, ranks: Uint32Array, rank: number): Task<number> {
  const compare = (a: number, b: number): number => compareCells(cells, a, cells, b);
  const sorted = yield* sortByComparing(run, compare);
  return yield* rankInRuns(sorted, (a, b) => compare(sorted[a], sorted[b]) === 0, ranks, rank);
}

function* rankByText(cells: Vector, run: Uint32Array, ranks: Uint32Array, rank: number): Task<number> {
  const texts: string[] = [];
  yield* inStrides(run.length, (start, end) => {
    for (let i = start; i < end; i++) texts.push(cells.text(run[i]));
  });
  const order = yield* sortTexts(texts);
  const sameText = (a: number, b: number): boolean => texts[order[a]] === texts[order[b]];
  return yield* rankInRuns(gather(run, order, order.length), sameText, ranks, rank, (tied, first) =>
    rankByComparing(cells, tied, ranks, first),
  );
}
