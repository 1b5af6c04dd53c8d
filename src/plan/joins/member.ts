import type { Formula } from '../formula.js';
import type { Estimate, Plan } from '../plan.js';
import type { Relation } from '../relation.js';
import type { Slot } from '../slot-expression.js';
import type { SlotSet } from '../slots.js';

/** The rows that joining a member gives, and what that step alone costs. */
export interface Forecast {
  readonly rows: number;
  readonly cost: number;
  /** What a sample has multiplied the rows by. */
  readonly correction?: number;
}

/** One part of a join, as the search for an order sees it. */
export interface Member {
  /** Those that it may bind. */
  readonly slots: readonly Slot[];
  /** Of its rows when nothing is fed in. */
  readonly alone: Estimate;
  /** The slots that it can sort its rows by when it comes first. */
  readonly orders: readonly Slot[];
  /** The slots that it must be fed, and should not be fed while another member may yet bind them. */
  readonly awaits: SlotSet;
  forecast(input: Estimate): Forecast;
  attach(input: Plan, sortedBy: Slot): Plan;
}

/** Plans relations for the modules that it is made of. */
export interface Planning {
  readonly optimize: boolean;
  /** See `PlanContext`. */
  readonly repeats: boolean;
  /** The slots whose values in the seed stand for constants, under EXISTS or `GRAPH ?g`. */
  readonly fixed: SlotSet;
  /** Only the first few rows are wanted, so a plan should not start by building tables. */
  readonly wantsFirstRows: boolean;
  newSlot(name: string): Slot;
  /** See `PlanContext`. */
  check(): void;
  /** The same planner with other fixed slots. */
  fixing(fixed: SlotSet): Planning;
  /** The plan of a relation when nothing is fed in. */
  alone(relation: Relation): Plan;
  /** The plan of a relation for one row that binds `slots`, by which to estimate feeding it many. */
  sample(relation: Relation, slots: SlotSet): Plan;
  /** Whether rows that bind `slots` can be fed in without changing the answer. */
  accepts(relation: Relation, slots: SlotSet): boolean;
  /** Evaluates the relation's own operators on the rows of `input`. */
  feed(relation: Relation, input: Plan): Plan;
  /** The join of `input` and the relation by whichever way is right and cheap, with conditions that see both. */
  join(relation: Relation, input: Plan, conditions?: readonly Formula[]): Plan;
}
