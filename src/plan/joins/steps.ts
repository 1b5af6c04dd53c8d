import { Cost, hashJoinCost, joinedDomains, joinedRows, plausible, selectivity, UNIT } from '../costs.js';
import type { Formula } from '../formula.js';
import type { Estimate } from '../plan.js';
import type { Slot } from '../slot-expression.js';
import { isSubset, only, slotsOf, type SlotSet } from '../slots.js';
import type { Forecast, Member, Planning } from './member.js';
import { Overlaps, type Joined } from './overlaps.js';

/** A join order up to some point. Searches compare many of these, and only the best becomes a plan. */
export interface Step extends Joined {
  readonly previous?: Step;
  /** What this step joins: a member, or an order of its own that goes into a hash table. */
  readonly member?: Member;
  readonly build?: Step;
  /** See `Forecast`. */
  readonly correction?: number;
}

/** Makes running a member too early the last resort: it would drop rows whose input a later member binds. */
export const PREMATURE_COST = 1e60;

/** A member that binds nothing new can only drop rows, so it wins the ties among estimates of about one row. */
const TEST_SHARE = 0.9;

/** Whether a step is the first after which a condition on `slots` can be tested. */
function becomesReady(slots: SlotSet, before: SlotSet, after: SlotSet): boolean {
  return isSubset(slots, after) && !isSubset(slots, before);
}

/** Estimates the steps that orders of one join can take. */
export class StepEstimator {
  readonly members: readonly Member[];
  /** The rows that are fed into the join. */
  readonly start: Step;
  /** The start of an order that stands alone. */
  readonly unit: Step = { estimate: UNIT, joined: 0n };
  readonly #conditions: readonly { slots: SlotSet; selectivity: number }[];
  readonly #planning: Planning;
  #overlaps: Overlaps | undefined;

  constructor(members: readonly Member[], conditions: readonly Formula[], input: Estimate, planning: Planning) {
    this.#planning = planning;
    this.members = members;
    this.start = input === UNIT ? this.unit : { estimate: input, joined: 0n };
    const bindable =
      conditions.length === 0 ? 0n : members.reduce((slots, { alone }) => slots | alone.possible, input.possible);
    this.#conditions = conditions.map((condition) => ({
      slots: condition.slots & bindable,
      selectivity: selectivity(condition),
    }));
  }

  /** Makes the later estimates better, and dearer. */
  startSampling(): void {
    this.#overlaps = new Overlaps(this.members);
  }

  /** Whether the member has a variable in common with the step, so that joining it makes no cross product. */
  touches({ estimate }: Step, member: Member): boolean {
    for (const slot of member.slots) if (estimate.domains[slot] !== undefined) return true;
    return (member.awaits & estimate.possible) !== 0n;
  }

  /** The share of a forecast's rows that go on, after the conditions that the member makes ready. */
  passingShare({ estimate }: Step, member: Member): number {
    let share = TEST_SHARE;
    for (const slot of member.slots) if (estimate.domains[slot] === undefined) share = 1;
    if (this.#conditions.length === 0) return share;
    const possible = estimate.possible | member.alone.possible;
    for (const { slots, selectivity } of this.#conditions) {
      if (becomesReady(slots, estimate.possible, possible)) share *= selectivity;
    }
    return share;
  }

  forecast(step: Step, index: number): Forecast {
    const member = this.members[index];
    const forecast = member.forecast(step.estimate);
    if (member.awaits === 0n) {
      if (this.#overlaps === undefined) return forecast;
      return this.#corrected(forecast, step, { joined: only(index), estimate: member.alone }, member.slots);
    }
    const unsure = member.awaits & step.estimate.possible & ~step.estimate.certain;
    const isEarly =
      unsure !== 0n &&
      this.members.some(
        (other, at) => other !== member && (step.joined & only(at)) === 0n && (other.alone.possible & unsure) !== 0n,
      );
    return isEarly ? { rows: forecast.rows, cost: forecast.cost + PREMATURE_COST } : forecast;
  }

  join(previous: Step, index: number, forecast: Forecast, sortedBy = previous.estimate.sortedBy): Step {
    this.#planning.check();
    const member = this.members[index];
    const estimate = this.#after(previous.estimate, member.alone, member.slots, forecast, sortedBy, false);
    return { estimate, joined: previous.joined | only(index), previous, member, correction: forecast.correction };
  }

  /** The cost of the step that `joinBuild` would make, less that of its output. */
  buildCost(previous: Step, build: Step): number {
    return previous.estimate.cost + hashJoinCost(previous.estimate.rows, build.estimate);
  }

  joinBuild(previous: Step, build: Step): Step {
    const slots = slotsOf(build.estimate.possible);
    const rows = joinedRows(previous.estimate, build.estimate, slots);
    const cost = hashJoinCost(previous.estimate.rows, build.estimate) + rows * Cost.output;
    const forecast = this.#corrected({ rows, cost }, previous, build, slots);
    const estimate = this.#after(previous.estimate, build.estimate, slots, forecast, previous.estimate.sortedBy, true);
    return { estimate, joined: previous.joined | build.joined, previous, build, correction: forecast.correction };
  }

  #corrected(forecast: Forecast, left: Joined, right: Joined, slots: readonly Slot[]): Forecast {
    const correction = this.#overlaps?.correction(left, right, slots) ?? 1;
    if (correction === 1) return forecast;
    const rows = plausible(forecast.rows * correction);
    return { rows, cost: forecast.cost + (rows - forecast.rows) * Cost.output, correction };
  }

  /** The rows after a join and after the conditions that it makes ready. */
  #after(
    input: Estimate,
    added: Estimate,
    slots: readonly Slot[],
    forecast: Forecast,
    sortedBy: Slot,
    addedIsFiltered: boolean,
  ): Estimate {
    const possible = input.possible | added.possible;
    let { rows } = forecast;
    let cost = input.cost + forecast.cost;
    for (const condition of this.#conditions) {
      if (!becomesReady(condition.slots, input.possible, possible)) continue;
      if (addedIsFiltered && isSubset(condition.slots, added.possible)) continue;
      cost += rows * Cost.expression;
      rows = plausible(rows * condition.selectivity);
    }
    return {
      rows,
      cost,
      domains: joinedDomains(input, added, slots),
      sortedBy,
      certain: input.certain | added.certain,
      possible,
    };
  }
}
