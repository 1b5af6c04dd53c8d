import { compareFacts, FAMILIES, isOrderedByDouble } from '../../terms/order.js';
import { newColumn } from '../batch.js';
import type { Execution } from '../execution.js';
import { sequence } from '../expressions/selection.js';
import { HELD, type Vector } from '../expressions/vector.js';
import { HeldMemory } from '../held-memory.js';
import { KeyTable } from '../tables/key-table.js';
import { compareCells, isOrderedByText } from './compare-cells.js';
import { sortByKeys, splitDouble } from './radix-sort.js';
import { sortTexts } from './sort-texts.js';

const COMPARISONS_BETWEEN_CHECKS = 1 << 16;

/** For each of the first `count` cells, a number that orders as the cell does. Cells that tie get the same number. */
export function ranksOf(cells: Vector, count: number, execution: Execution): Uint32Array {
  const { distinct, representatives } = distinctCells(cells, count, execution);
  const sorted = sortByFacts(cells, distinct);
  const { kinds, values } = cells;
  const ranks = newColumn(count);
  let rank = 0;
  for (let start = 0, end = 1; start < sorted.length; start = end++) {
    const first = sorted[start];
    while (
      end < sorted.length &&
      compareFacts(kinds[first], values[first], kinds[sorted[end]], values[sorted[end]]) === 0
    ) {
      end++;
    }
    if (end - start === 1) ranks[first] = rank++;
    else rank = rankRun(cells, sorted.subarray(start, end), ranks, rank, execution);
  }
  for (let i = 0; i < count; i++) ranks[i] = ranks[representatives[i]];
  return ranks;
}

/** The first cell with each id represents the others. A cell without an id represents itself. */
function distinctCells(
  { ids }: Vector,
  count: number,
  execution: Execution,
): { distinct: Uint32Array; representatives: Uint32Array } {
  const memory = new HeldMemory(execution);
  const seen = new KeyTable(1, memory);
  const firstWithId = newColumn(count);
  const representatives = newColumn(count);
  const distinct = newColumn(count);
  let distinctCount = 0;
  for (let i = 0; i < count; i++) {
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
  memory.release();
  return { distinct: distinct.subarray(0, distinctCount), representatives };
}

function sortByFacts({ kinds, values }: Vector, cells: Uint32Array): Uint32Array {
  const families = newColumn(cells.length);
  const high = newColumn(cells.length);
  const low = newColumn(cells.length);
  for (let i = 0; i < cells.length; i++) {
    families[i] = FAMILIES[kinds[cells[i]]];
    if (isOrderedByDouble(families[i])) splitDouble(values[cells[i]], high, low, i);
  }
  return [low, high, families].reduce(sortByKeys, sequence(cells.length)).map((i) => cells[i]);
}

/** Ranks cells that their facts can't tell apart, from `rank` up. Returns the next free rank. */
function rankRun(cells: Vector, run: Uint32Array, ranks: Uint32Array, rank: number, execution: Execution): number {
  let comparisons = 0;
  const compare = (a: number, b: number): number => {
    if (++comparisons % COMPARISONS_BETWEEN_CHECKS === 0) execution.check();
    return compareCells(cells, a, cells, b);
  };
  const rankByComparing = (tied: Uint32Array): void => {
    tied.sort(compare);
    for (let i = 0; i < tied.length; i++) ranks[tied[i]] = i > 0 && compare(tied[i - 1], tied[i]) !== 0 ? ++rank : rank;
    rank++;
  };
  if (!isOrderedByText(FAMILIES[cells.kinds[run[0]]])) {
    rankByComparing(run);
    return rank;
  }

  const texts = Array.from(run, (cell) => cells.text(cell));
  const order = sortTexts(texts, execution);
  for (let start = 0, end = 1; start < order.length; start = end++) {
    while (end < order.length && texts[order[end]] === texts[order[start]]) end++;
    if (end - start === 1) ranks[run[order[start]]] = rank++;
    else rankByComparing(order.slice(start, end).map((i) => run[i]));
  }
  return rank;
}
