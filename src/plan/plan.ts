/**
 * The physical plan. It is a pipeline: each operator joins or changes the rows of its `input`, and the first is a `seed`.
 * A `body` or branch is a pipeline too, which runs for each batch of its owner's input with that batch as its seed.
 */
import type { Position } from '../store/quad-source.js';
import type { Span } from '../syntax/span.js';
import type { Bindings, Call, Closure, Group, Scan, Table, Window } from './relation.js';
import type { Slot, SlotExpression, SortKey } from './slot-expression.js';
import type { SlotSet } from './slots.js';

/** What the planner expects of some rows. */
export interface Estimate extends Bindings {
  readonly rows: number;
  /** The work up to here, where reading one stored row is 1. Infinite if it can't run. */
  readonly cost: number;
  /** By slot, how many ids the rows' values are drawn from. Undefined for slots that they don't bind. */
  readonly domains: readonly (number | undefined)[];
  /** The slot whose ids ascend, or `NO_SLOT`. Speed depends on this being right, but no answer does. */
  readonly sortedBy: Slot;
}

export interface Plan extends Estimate {
  readonly operator: Operator;
}

export type Operator =
  | { readonly type: 'unit' | 'seed' }
  | { readonly type: 'table'; readonly table: Table }
  | ScanJoin
  | HashJoin
  | PathJoin
  | CallJoin
  | Filter
  | Bind
  | EqualityKey
  | Optional
  | Exists
  | Union
  | Lateral
  | Aggregation
  | Windowing
  | DistinctCount
  | GroupCount
  | Sort
  | Distinct
  | DistinctJoin
  | Slice
  | { readonly type: 'failure'; readonly message: string; readonly span?: Span };

/** How the planner expects a scan to be joined. The operator goes by the rows that it really gets. */
export type JoinMethod = 'scan' | 'merge' | 'lookup' | 'hash';

export interface ScanJoin {
  readonly type: 'scanJoin';
  readonly input: Plan;
  readonly scan: Scan;
  readonly method: JoinMethod;
  /** How many quads match the scan's constants. */
  readonly matches: number;
  /** The query may stop after a few rows, so the first batches should be small. */
  readonly startsSmall: boolean;
  /** The free position to sort by, where that is open. */
  readonly first?: Position;
}

export interface HashJoin {
  readonly type: 'hashJoin';
  readonly input: Plan;
  /** Runs once in a query, by itself. */
  readonly build: Plan;
}

export interface PathJoin {
  readonly type: 'pathJoin';
  readonly input: Plan;
  readonly closure: Closure;
  /** A path of length zero from a variable to a variable matches only nodes of the graph. */
  readonly onlyGraphNodes: boolean;
}

export interface CallJoin {
  readonly type: 'callJoin';
  readonly input: Plan;
  readonly call: Call;
  /** Spare, for numbering the distinct sets of arguments. */
  readonly numberSlot: Slot;
}

export interface Filter {
  readonly type: 'filter';
  readonly input: Plan;
  readonly expression: SlotExpression;
}

/** Computes slots in turn. A row that already has another value in one is dropped. */
export interface Bind {
  readonly type: 'bind';
  readonly input: Plan;
  readonly assignments: readonly { readonly slot: Slot; readonly expression: SlotExpression }[];
  /** An error drops the row, rather than leaving the slot unbound. */
  readonly required: boolean;
}

/** Puts in `slot` a number, which is no id, that is the same for values that are `=`. An error drops the row. */
export interface EqualityKey {
  readonly type: 'equalityKey';
  readonly input: Plan;
  readonly expression: SlotExpression;
  readonly slot: Slot;
}

/** A pipeline that reads the `passed` slots of its seed, and whose rows tell in `rowSlot` which seed row they extend. */
export interface Correlated {
  readonly input: Plan;
  readonly body: Plan;
  readonly passed: SlotSet;
  readonly rowSlot: Slot;
}

export interface Optional extends Correlated {
  readonly type: 'optional';
}

export interface Exists extends Correlated {
  readonly type: 'exists';
  /** Keep the rows with a match, or those without, or keep all and put true or false in a slot. */
  readonly outcome: 'matched' | 'unmatched' | Slot;
}

export interface Union {
  readonly type: 'union';
  readonly input: Plan;
  readonly branches: readonly Plan[];
  readonly passed: SlotSet;
}

/** Runs the body on one row at a time, once for each distinct value of `passed`, and joins what it gives. */
export interface Lateral {
  readonly type: 'lateral';
  readonly input: Plan;
  readonly body: Plan;
  readonly passed: SlotSet;
}

export interface Aggregation extends Pick<Group, 'keys' | 'aggregates'> {
  readonly type: 'group';
  readonly input: Plan;
}

/** Its input is sorted already. */
export interface Windowing {
  readonly type: 'window';
  readonly input: Plan;
  readonly window: Window;
}

/** `COUNT(DISTINCT ?x)` of one scan, which the index knows. */
export interface DistinctCount {
  readonly type: 'distinctCount';
  readonly scan: Scan;
  readonly position: Position;
  readonly slot: Slot;
}

/** How many matches of one scan have each id at a position, which the index knows. Each of `slots` gets the count. */
export interface GroupCount {
  readonly type: 'groupCount';
  readonly scan: Scan;
  readonly position: Position;
  readonly slots: readonly Slot[];
}

export interface Sort {
  readonly type: 'sort';
  readonly input: Plan;
  readonly keys: readonly SortKey[];
  /** How many of the first rows are wanted. */
  readonly limit: number;
}

export interface Distinct {
  readonly type: 'distinct';
  readonly input: Plan;
  readonly slots: SlotSet;
}

/** Extends each row with the distinct values of `slots` that the body gives for it. */
export interface DistinctJoin extends Correlated {
  readonly type: 'distinctJoin';
  readonly slots: SlotSet;
}

export interface Slice {
  readonly type: 'slice';
  readonly input: Plan;
  readonly offset: number;
  readonly limit: number;
}

export function childrenOf(operator: Operator): Plan[] {
  return [
    ...('input' in operator ? [operator.input] : []),
    ...('build' in operator ? [operator.build] : []),
    ...('body' in operator ? [operator.body] : []),
    ...('branches' in operator ? operator.branches : []),
  ];
}
