/** Members that compute their rows from what other members bind, and so can't run before those. */
import { Cost, joinedDomains, planOf, plausible, UNIT } from '../costs.js';
import type { Estimate, Plan } from '../plan.js';
import type { Assign, Call } from '../relation.js';
import type { Slot } from '../slot-expression.js';
import { has, isSubset, NO_SLOT, setOf, slotsOf, type SlotSet } from '../slots.js';
import type { Forecast, Member, Planning } from './member.js';

const CANNOT_RUN: Forecast = { rows: 1, cost: Infinity };

/** Computed values come from no domain that is known, so they are taken to join with as much as stored ones would. */
function computed({ certain, possible }: Assign | Call): Estimate {
  return { ...UNIT, rows: 1e6, certain, possible };
}

function after(member: Member, input: Plan): Partial<Estimate> {
  const { rows, cost } = member.forecast(input);
  return {
    rows,
    cost: input.cost + cost,
    domains: joinedDomains(input, { ...member.alone, rows }, member.slots),
    certain: input.certain | member.alone.certain,
    possible: input.possible | member.alone.possible,
  };
}

export class AssignMember implements Member {
  readonly slots: readonly Slot[];
  readonly alone: Estimate;
  readonly orders = [];
  readonly awaits: SlotSet;
  readonly #assign: Assign;

  constructor(assign: Assign) {
    this.#assign = assign;
    this.slots = [assign.slot];
    this.alone = computed(assign);
    this.awaits = assign.formula.slots;
  }

  forecast(input: Estimate): Forecast {
    if (!isSubset(this.awaits, input.possible)) return CANNOT_RUN;
    // Comparing a value that is there already throws away rows that binding it first would never have made.
    return { rows: input.rows, cost: input.rows * (has(input.possible, this.#assign.slot) ? Cost.expression : 0) };
  }

  attach(input: Plan): Plan {
    const { slot, formula } = this.#assign;
    const assignments = [{ slot, expression: formula.expression }];
    return planOf({ type: 'bind', input, assignments, required: true }, input, after(this, input));
  }
}

export class CallMember implements Member {
  readonly slots: readonly Slot[];
  readonly alone: Estimate;
  readonly orders = [];
  readonly awaits: SlotSet;
  readonly #call: Call;
  readonly #planning: Planning;

  constructor(call: Call, planning: Planning) {
    this.#call = call;
    this.#planning = planning;
    this.slots = slotsOf(call.possible);
    this.alone = computed(call);
    this.awaits = setOf(call.args.filter((_, index) => call.callee.reads(index)).map(({ slot }) => slot));
  }

  forecast(input: Estimate): Forecast {
    const { callee, args } = this.#call;
    const bound = this.#bound(input);
    if (callee.unmetNeed(bound) !== undefined) return CANNOT_RUN;
    const each = callee.estimate(bound);
    let runs = 1;
    let rows = input.rows * each.rows;
    args.forEach(({ slot }, index) => {
      const domain = slot === NO_SLOT ? undefined : input.domains[slot];
      if (domain === undefined) return;
      if (callee.reads(index)) runs *= domain;
      else rows /= Math.max(domain, each.rows, 1);
    });
    runs = Math.min(runs, input.rows);
    return {
      rows: plausible(rows),
      cost: runs * (each.cost + each.rows * Cost.hashProbe) + input.rows * Cost.hashBuild,
    };
  }

  attach(input: Plan): Plan {
    const call = this.#call;
    const need = call.callee.unmetNeed(this.#bound(input));
    const operator: Plan['operator'] =
      need === undefined
        ? { type: 'callJoin', input, call, numberSlot: this.#planning.newSlot('#call') }
        : { type: 'failure', message: `${call.callee.name} can't run: ${need}`, span: call.span };
    // The first call that can't run is the one to report.
    return planOf(input.operator.type === 'failure' ? input.operator : operator, input, after(this, input));
  }

  #bound(input: Estimate): boolean[] {
    return this.#call.args.map(({ slot }) => slot === NO_SLOT || has(input.possible, slot));
  }
}
