import { GRAPH, OBJECT, PREDICATE, SUBJECT, type Position } from '../../store/quad-source.js';
import { UNBOUND } from '../../terms/ids.js';
import { Cost, joinedDomains, joinedRows, planOf, scanJoinCost } from '../costs.js';
import type { Estimate, JoinMethod, Plan } from '../plan.js';
import type { Scan } from '../relation.js';
import type { Slot } from '../slot-expression.js';
import { NO_SLOT } from '../slots.js';
import type { Forecast, Member } from './member.js';

/** No statistic counts these, and few plans turn on them. */
const TYPICAL_PREDICATES = 30;
const TYPICAL_GRAPHS = 100;

export class ScanMember implements Member {
  readonly slots: Slot[] = [];
  readonly alone: Estimate;
  readonly awaits = 0n;
  readonly scan: Scan;
  readonly #wantsFirstRows: boolean;
  /** The positions that hold constants. */
  readonly #constants: number = 0;

  constructor(scan: Scan, wantsFirstRows: boolean) {
    const { source, ids, slots, certain, possible } = scan;
    this.scan = scan;
    this.#wantsFirstRows = wantsFirstRows;
    const statistics = source.statistics(ids[PREDICATE]);
    const rows =
      ids[SUBJECT] === UNBOUND && ids[OBJECT] === UNBOUND && ids[GRAPH] === UNBOUND
        ? statistics.quads
        : source.count(ids);
    for (let position = 0; position <= GRAPH; position++) {
      if (slots[position] !== NO_SLOT) this.slots.push(slots[position]);
      else if (ids[position] !== UNBOUND) this.#constants |= 1 << position;
    }
    const domains: number[] = [];
    if (slots[SUBJECT] !== NO_SLOT) domains[slots[SUBJECT]] = Math.min(rows, statistics.subjects);
    if (slots[PREDICATE] !== NO_SLOT) domains[slots[PREDICATE]] = Math.min(rows, TYPICAL_PREDICATES);
    if (slots[OBJECT] !== NO_SLOT) domains[slots[OBJECT]] = Math.min(rows, statistics.objects);
    if (slots[GRAPH] !== NO_SLOT) domains[slots[GRAPH]] = Math.min(rows, TYPICAL_GRAPHS);
    this.alone = { rows, cost: rows, domains, sortedBy: NO_SLOT, certain, possible };
  }

  get orders(): Slot[] {
    return this.slots.filter((slot) => this.#canSortBy(slot));
  }

  forecast(input: Estimate): Forecast {
    const rows = joinedRows(input, this.alone, this.slots);
    return { rows, cost: scanJoinCost(this.#method(input), input.rows, this.alone.rows) + rows * Cost.output };
  }

  attach(input: Plan, sortedBy: Slot): Plan {
    const scan = this.scan;
    const { rows, cost } = this.forecast(input);
    const method = this.#method(input);
    const first = method === 'scan' && sortedBy !== NO_SLOT ? scan.slots.indexOf(sortedBy) : -1;
    return planOf(
      {
        type: 'scanJoin',
        input,
        scan,
        method,
        matches: this.alone.rows,
        startsSmall: this.#wantsFirstRows,
        first: first < 0 ? undefined : (first as Position),
      },
      {
        rows,
        cost: input.cost + cost,
        domains: joinedDomains(input, this.alone, this.slots),
        sortedBy,
        certain: input.certain | scan.certain,
        possible: input.possible | scan.possible,
      },
    );
  }

  #method(input: Estimate): JoinMethod {
    let keys = 0;
    let key = NO_SLOT;
    for (const slot of this.slots) {
      if (input.domains[slot] === undefined) continue;
      keys++;
      key = slot;
    }
    if (keys === 0) return 'scan';
    if (keys === 1 && key === input.sortedBy && input.rows > 1 && this.#canSortBy(key)) return 'merge';
    const matches = this.alone.rows;
    return scanJoinCost('hash', input.rows, matches) < scanJoinCost('lookup', input.rows, matches) ? 'hash' : 'lookup';
  }

  #canSortBy(slot: Slot): boolean {
    const position = this.scan.slots.indexOf(slot) as Position;
    return this.scan.source.order(this.#constants, position)[0] === position;
  }
}
