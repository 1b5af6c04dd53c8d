import { Cost, hashJoinCost, joinedDomains, joinedRows, planOf, plausible, seedOf, UNIT } from '../costs.js';
import type { Estimate, Plan } from '../plan.js';
import type { Relation } from '../relation.js';
import type { Slot } from '../slot-expression.js';
import { NO_SLOT, only, slotsOf, type SlotSet } from '../slots.js';
import type { Forecast, Member, Planning } from './member.js';

/** Starting a body afresh, for each row of a lateral join. */
const LATERAL_ROW_COST = 500;

/**
 * - `feed`: the input's rows go through the relation's operators.
 * - `hash`: the relation runs alone, into a hash table.
 * - `lateral`: it runs for each row, with that row's values substituted.
 */
type Way = 'feed' | 'hash' | 'lateral';

/** A member with operators of its own: a union, a subquery, a table. */
export class NestedMember implements Member {
  readonly slots: readonly Slot[];
  readonly alone: Plan;
  readonly orders: readonly Slot[];
  readonly awaits: SlotSet;
  readonly #relation: Relation;
  readonly #planning: Planning;

  constructor(relation: Relation, planning: Planning) {
    this.#relation = relation;
    this.#planning = planning;
    this.slots = slotsOf(relation.possible);
    this.alone = planning.alone(relation);
    this.orders = this.alone.sortedBy === NO_SLOT ? [] : [this.alone.sortedBy];
    this.awaits = this.alone.cost === Infinity ? relation.mentioned : 0n;
  }

  forecast(input: Estimate): Forecast {
    if (input === UNIT) return this.alone;
    return this.#forecast(this.#way(input), input);
  }

  attach(input: Plan): Plan {
    if (input === UNIT) return this.alone;
    const relation = this.#relation;
    const way = this.#way(input);
    if (way === 'hash') return hashJoin(input, this.alone, this.slots);
    const passed = this.#passed(input);
    const planning = this.#passing(passed);
    if (way === 'feed') return planning.feed(relation, input);

    const body = planning.feed(relation, seedOf(input, { rows: 1, ...restricted(input, passed) }));
    const { rows, cost } = this.#forecast(way, input);
    return planOf({ type: 'lateral', input, body, passed }, input, {
      rows,
      cost: body.cost === Infinity ? Infinity : input.cost + cost,
      domains: joinedDomains(input, body, this.slots),
      certain: input.certain | relation.certain,
      possible: input.possible | relation.possible,
    });
  }

  /**
   * The slots that the relation must be given: those that are substituted and, if it can't run alone, those that its
   * calls can't do without. Any other would change what its filters, OPTIONALs and MINUSes see.
   */
  #passed(input: Estimate): SlotSet {
    const relation = this.#relation;
    const { fixed } = this.#planning;
    let passed = input.possible & relation.mentioned;
    if (this.alone.cost !== Infinity || this.#planning.accepts(relation, passed)) return passed & fixed;
    const spare = passed & ~fixed;
    for (const slot of [...slotsOf(spare & relation.guarded), ...slotsOf(spare & ~relation.guarded)]) {
      const fewer = passed & ~only(slot);
      if (this.#passing(fewer).sample(relation, fewer).cost !== Infinity) passed = fewer;
    }
    return passed;
  }

  /** A slot that the relation guards can be given to it only as a constant. */
  #passing(passed: SlotSet): Planning {
    return this.#planning.fixing(this.#planning.fixed | (passed & this.#relation.guarded));
  }

  #way(input: Estimate): Way {
    const relation = this.#relation;
    if (relation.type === 'table') return 'hash';
    const passed = this.#passed(input);
    const canFeed = this.#planning.accepts(relation, input.possible & ~passed);
    const mustSubstitute = this.alone.cost === Infinity || (passed & (relation.sensitive | ~relation.certain)) !== 0n;
    if (mustSubstitute) return canFeed ? 'feed' : 'lateral';
    if (!canFeed || !this.#planning.optimize) return 'hash';
    return this.#forecast('feed', input).cost < this.#forecast('hash', input).cost ? 'feed' : 'hash';
  }

  #forecast(way: Way, input: Estimate): Forecast {
    const rows = joinedRows(input, this.alone, this.slots);
    if (way === 'hash') {
      // A table that must be built in any case is paid for once, where running the relation first is paid for each time.
      const isKept =
        this.#planning.repeats &&
        (this.#relation.type === 'table' || !this.#planning.accepts(this.#relation, input.possible));
      const joining = isKept ? input.rows * Cost.hashProbe : hashJoinCost(input.rows, this.alone);
      return { rows, cost: joining + rows * Cost.output };
    }
    const passed = this.#passed(input);
    const shared = way === 'feed' ? input.possible & this.#relation.mentioned : passed;
    const sample = this.#passing(passed).sample(this.#relation, shared);
    const each = sample.cost + (way === 'lateral' ? LATERAL_ROW_COST : 0);
    return {
      rows: this.alone.cost === Infinity ? plausible(input.rows * sample.rows) : rows,
      cost: each === Infinity ? Infinity : input.rows * each,
    };
  }
}

function restricted(input: Estimate, slots: SlotSet): Partial<Estimate> {
  const domains: (number | undefined)[] = [];
  for (const slot of slotsOf(slots)) domains[slot] = input.domains[slot];
  return { domains, certain: input.certain & slots, possible: input.possible & slots, sortedBy: NO_SLOT };
}

/** Joins `input` with a plan that stands alone and binds `slots`. */
export function hashJoin(input: Plan, build: Plan, slots: readonly Slot[]): Plan {
  const rows = joinedRows(input, build, slots);
  return planOf({ type: 'hashJoin', input, build }, input, {
    rows,
    cost: input.cost + hashJoinCost(input.rows, build) + rows * Cost.output,
    domains: joinedDomains(input, build, slots),
    certain: input.certain | build.certain,
    possible: input.possible | build.possible,
  });
}
