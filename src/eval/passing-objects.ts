import type { Scan } from '../plan/relation.js';
import type { SlotExpression } from '../plan/slot-expression.js';
import { OBJECT, PREDICATE } from '../store/quad-source.js';
import { UNBOUND } from '../terms/ids.js';
import { newColumn } from './batch.js';
import type { Execution } from './execution.js';
import { compileFilter } from './expressions/compile.js';
import { scanAlone } from './operators/scan.js';

/** See `PlanContext`. */
export function passingObjects(scan: Scan, filter: SlotExpression, execution: Execution): Uint32Array {
  const slot = scan.slots[OBJECT];
  const ofPredicate = { ...scan, ids: [UNBOUND, scan.ids[PREDICATE], UNBOUND, UNBOUND] };
  const objects = new Set<number>();
  for (const { length, columns } of scanAlone(ofPredicate, [slot], 'distinct')) {
    for (let row = 0; row < length; row++) objects.add(columns[slot]![row]);
    execution.check();
  }
  const columns: Uint32Array[] = [];
  const ids = (columns[slot] = Uint32Array.from(objects).sort());
  const passed = newColumn(ids.length);
  const count = compileFilter(filter, execution)({ length: ids.length, columns }, passed);
  return passed.subarray(0, count).map((row) => ids[row]);
}
