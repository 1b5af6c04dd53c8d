/** The logical plan: the algebra over slots and ids, which knows what each part binds but not yet how it runs. */
import type { QuadSource } from '../store/quad-source.js';
import type { Callee, TriplePattern, Window as WindowPattern } from '../syntax/algebra.js';
import type { Span } from '../syntax/span.js';
import type { Id } from '../terms/ids.js';
import type { Formula } from './formula.js';
import type { Slot, SlotAggregate, SortKey } from './slot-expression.js';
import type { Operand, SlotSet } from './slots.js';

export interface Bindings {
  /** Bound in every solution. */
  readonly certain: SlotSet;
  /** Bound in some solution, perhaps. */
  readonly possible: SlotSet;
}

export interface Footprint extends Bindings {
  /** Bound or read anywhere inside. */
  readonly mentioned: SlotSet;
  /**
   * A join may feed its rows into a relation instead of evaluating that alone. These are the slots for which that would
   * change the answer, because this node would see a value where the standard has none.
   */
  readonly guarded: SlotSet;
  /** Guarded here or anywhere inside, or shared by the sides of a MINUS: where substituting differs from joining. */
  readonly sensitive: SlotSet;
  /** No rows may be fed in at all: it counts its rows, or makes fresh values for them. */
  readonly sealed: boolean;
}

export type Relation =
  | Scan
  | Closure
  | Table
  | Call
  | Assign
  | Join
  | LeftJoin
  | AntiJoin
  | Union
  | Extend
  | EachGraph
  | Group
  | Window
  | Select;

/** The graph that patterns match: a source of triples, or of quads whose graph is in `slot`. */
export interface ActiveGraph {
  readonly source: QuadSource;
  readonly slot: Slot;
}

/** A quad pattern. Both arrays are by position, and no slot is there twice. */
export interface Scan extends Footprint {
  readonly type: 'scan';
  readonly source: QuadSource;
  readonly ids: readonly Id[];
  readonly slots: readonly Slot[];
  /** What it was made of, if it is still that triple as written. */
  readonly triple: TriplePattern | undefined;
}

/** A property path over ids, with its inverses moved onto its steps. */
export type IdPath =
  | PathStep
  | { readonly type: 'zeroOrMore' | 'oneOrMore' | 'zeroOrOne'; readonly path: IdPath }
  | { readonly type: 'sequence' | 'alternative'; readonly paths: readonly IdPath[] };

/** One arc, with this predicate or, where that is `UNBOUND`, with any but the excluded. */
export interface PathStep {
  readonly type: 'step';
  readonly source: QuadSource;
  readonly predicate: Id;
  readonly excluded: readonly Id[];
  readonly backwards: boolean;
}

/** A path under `*`, `+` or `?`, which matches each pair of nodes once. Its ends are not the same slot. */
export interface Closure extends Footprint {
  readonly type: 'closure';
  readonly graph: ActiveGraph;
  readonly subject: Operand;
  readonly path: IdPath;
  readonly object: Operand;
}

/** Solutions known while planning. The columns are indexed by slot. */
export interface Table extends Footprint {
  readonly type: 'table';
  readonly length: number;
  readonly columns: readonly (Uint32Array | undefined)[];
}

export interface Call extends Footprint {
  readonly type: 'call';
  readonly callee: Callee;
  readonly args: readonly Operand[];
  readonly graph: ActiveGraph;
  readonly span?: Span;
}

export interface Assignment {
  readonly slot: Slot;
  readonly formula: Formula;
}

/** A member of a join that equates a slot with a value computed from other members. An error drops the row. */
export interface Assign extends Footprint, Assignment {
  readonly type: 'assign';
}

/** The join of the members, filtered by all the conditions. */
export interface Join extends Footprint {
  readonly type: 'join';
  readonly members: readonly Relation[];
  readonly conditions: readonly Formula[];
}

export interface LeftJoin extends Footprint {
  readonly type: 'leftJoin';
  readonly left: Relation;
  readonly right: Relation;
  readonly conditions: readonly Formula[];
}

/** The left solutions that join with no right one under the conditions. */
export interface AntiJoin extends Footprint {
  readonly type: 'antiJoin';
  readonly left: Relation;
  readonly right: Relation;
  readonly conditions: readonly Formula[];
  /** For MINUS, where two solutions match only if both bind one of these. */
  readonly sharing?: SlotSet;
}

export interface Union extends Footprint {
  readonly type: 'union';
  readonly branches: readonly Relation[];
}

export interface Extend extends Footprint {
  readonly type: 'extend';
  readonly input: Relation;
  readonly assignments: readonly Assignment[];
}

/** The input, evaluated once for each graph name that `names` puts in `slot`. */
export interface EachGraph extends Footprint {
  readonly type: 'eachGraph';
  readonly slot: Slot;
  readonly names: Table;
  readonly input: Relation;
}

export interface Group extends Footprint {
  readonly type: 'group';
  readonly input: Relation;
  readonly keys: readonly Slot[];
  readonly aggregates: readonly { readonly slot: Slot; readonly aggregate: SlotAggregate }[];
}

export interface Window extends Footprint {
  readonly type: 'window';
  readonly input: Relation;
  readonly callee: WindowPattern['callee'];
  readonly inputs: readonly Slot[];
  readonly outputs: readonly Slot[];
  readonly partition: readonly Slot[];
  readonly order: readonly SortKey[];
  readonly graph: ActiveGraph;
  readonly span?: Span;
}

/** Solution modifiers, applied in the standard's order. */
export interface Modifiers {
  readonly order: readonly SortKey[];
  readonly projection: SlotSet;
  readonly distinct: boolean;
  readonly offset: number;
  readonly limit: number;
}

export interface Select extends Footprint, Modifiers {
  readonly type: 'select';
  readonly input: Relation;
}
