import type { BuiltIn } from '../syntax/expression.js';
import type { Span } from '../syntax/span.js';
import type { Term } from '../terms/factory.js';

/** A variable's number, and so the index of its column in a batch. */
export type Slot = number;

/** An expression over slots. It never holds a pattern: the planner computes each EXISTS into a slot beforehand. */
export type SlotExpression =
  | { readonly type: 'constant'; readonly term: Term }
  | { readonly type: 'slot'; readonly slot: Slot }
  | { readonly type: 'builtIn'; readonly name: BuiltIn; readonly args: readonly SlotExpression[] }
  | { readonly type: 'function'; readonly iri: string; readonly args: readonly SlotExpression[]; readonly span?: Span };

export interface SlotAggregate {
  readonly name: string;
  readonly distinct: boolean;
  /** None for `COUNT(*)`. `COUNT(DISTINCT *)` is `count` of `distinct` over `rowSlots`. */
  readonly args: readonly SlotExpression[];
  readonly rowSlots?: readonly Slot[];
  readonly separator?: string;
}

export interface SortKey {
  readonly expression: SlotExpression;
  readonly descending: boolean;
}
