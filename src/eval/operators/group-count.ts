import type * as P from '../../plan/plan.js';
import { endOfRun } from '../../store/tree/rows.js';
import { newColumn, type Batches } from '../batch.js';
import type { QueryTerms } from '../query-terms.js';
import type { Operator } from './operator.js';
import { constantPositions } from './scan.js';

/** Counts each id's run in a sorted order. A run that leaves its block is counted by the index, and not read. */
export class GroupCount implements Operator {
  readonly #node: P.GroupCount;
  readonly #terms: QueryTerms;

  constructor(node: P.GroupCount, terms: QueryTerms) {
    this.#node = node;
    this.#terms = terms;
  }

  *run(): Batches {
    const { scan, position, slots } = this.#node;
    const cursor = scan.source.cursor(constantPositions(scan), position);
    for (let more = cursor.seek(scan.ids); more;) {
      const { start, end } = cursor;
      const sorted = cursor.columns[position];
      const last = sorted[end - 1];
      const most = Math.min(end - start, last - sorted[start] + 1);
      const keys = newColumn(most);
      const counts = newColumn(most);
      let length = 0;
      for (let at = start; sorted[at] !== last; length++) {
        const next = sorted[at + 1] === sorted[at] ? endOfRun(sorted, at, end - 1, sorted[at]) : at + 1;
        keys[length] = sorted[at];
        counts[length] = this.#terms.integer(next - at);
        at = next;
      }
      keys[length] = last;
      counts[length++] = this.#terms.integer(scan.source.count(scan.ids.with(position, last)));

      const columns: Uint32Array[] = [];
      columns[scan.slots[position]] = keys;
      for (const slot of slots) columns[slot] = counts;
      yield { length, columns };
      more = cursor.skipTo(last + 1);
    }
  }
}
