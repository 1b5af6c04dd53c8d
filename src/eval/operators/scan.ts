import type { Scan } from '../../plan/relation.js';
import type { Slot } from '../../plan/slot-expression.js';
import type { Position, PositionSet } from '../../store/quad-source.js';
import { UNBOUND } from '../../terms/ids.js';
import { BATCH_SIZE, newColumn, PAUSE, type Batch, type Batches } from '../batch.js';
import type { Demand } from './operator.js';

export function constantPositions({ ids }: Scan): PositionSet {
  let positions = 0;
  for (let position = 0; position < 4; position++) if (ids[position] !== UNBOUND) positions |= 1 << position;
  return positions;
}

export function firstSize(startsSmall: boolean): number {
  return startsSmall ? 16 : BATCH_SIZE;
}

export function nextSize(size: number): number {
  return Math.min(size * 4, BATCH_SIZE);
}

/** The `slots` of a scan's matches. The batches are views of the store's blocks, so nothing is copied. */
export function* scanAlone(
  scan: Scan,
  slots: readonly Slot[],
  rows: Demand['rows'],
  first?: Position,
  startsSmall = false,
): Batches {
  const { source, ids } = scan;
  if (rows === 'count' && source.exact) {
    yield { length: source.count(ids), columns: [] };
    return;
  }
  const positions = slots.map((slot) => scan.slots.indexOf(slot) as Position);
  const constants = constantPositions(scan);
  if (rows === 'distinct' && slots.length === 1 && source.order(constants, positions[0])[0] === positions[0]) {
    yield* distinctValues(scan, positions[0]);
    return;
  }

  const cursor = source.cursor(constants, first);
  let size = firstSize(startsSmall);
  let more = cursor.seek(ids);
  if (!more) yield PAUSE;
  for (; more; more = cursor.next()) {
    if (rows === 'distinct' && slots.length === 0) {
      yield { length: 1, columns: [] };
      return;
    }
    for (let start = cursor.start, end; start < cursor.end; start = end, size = nextSize(size)) {
      end = Math.min(start + size, cursor.end);
      const columns: Uint32Array[] = [];
      for (let i = 0; i < slots.length; i++) columns[slots[i]] = cursor.columns[positions[i]].subarray(start, end);
      yield { length: end - start, columns };
    }
  }
}

/** Each id at a position once, skipping the blocks that only repeat it. */
function* distinctValues(scan: Scan, position: Position): Iterable<Batch> {
  const cursor = scan.source.cursor(constantPositions(scan), position);
  for (let more = cursor.seek(scan.ids); more;) {
    const end = Math.min(cursor.start + BATCH_SIZE, cursor.end);
    const column = newColumn(end - cursor.start);
    const length = copyDistinct(cursor.columns[position], cursor.start, end, column);
    const columns: Uint32Array[] = [];
    columns[scan.slots[position]] = column;
    yield { length, columns };
    more = cursor.skipTo(column[length - 1] + 1);
  }
}

function copyDistinct(sorted: Uint32Array, start: number, end: number, target: Uint32Array): number {
  let length = 0;
  for (let at = start, last = UNBOUND; at < end; at++) if (sorted[at] !== last) last = target[length++] = sorted[at];
  return length;
}
