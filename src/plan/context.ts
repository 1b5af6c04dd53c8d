import type { TermLookup } from '../store/snapshot.js';
import { MAX_VARIABLES } from '../syntax/limits.js';
import { TercetError } from '../terms/errors.js';
import type { Term } from '../terms/factory.js';
import type { Id } from '../terms/ids.js';
import type { Dataset } from './dataset.js';
import type { Scan } from './relation.js';
import type { Slot, SlotExpression } from './slot-expression.js';

/** What the stages of planning one pattern share. */
export class PlanContext {
  /** The variable of each slot. Those that the planner makes up start with `#`. */
  readonly names: string[] = [];

  /** Whether the plan will run many times and keep its hash tables, as a rule of a recursion does. */
  repeats = false;

  /** Throws once the query is out of time. Planning can't pause, and a huge pattern takes long. */
  check = (): void => {};

  constructor(
    readonly dataset: Dataset,
    readonly terms: TermLookup & { intern(term: Term): Id },
    /** False keeps patterns and filters where they were written. */
    readonly optimize: boolean,
    /** The objects of a scan's predicate that pass a filter, in ascending order. */
    readonly passingObjects: (scan: Scan, filter: SlotExpression) => Uint32Array,
  ) {}

  newSlot(name: string): Slot {
    if (this.names.length === MAX_VARIABLES) {
      const counted = 'Each OPTIONAL, blank node, member of a list and step of a path counts as one.';
      throw new TercetError(
        'LIMIT',
        `The query has more than ${MAX_VARIABLES} variables, which is the limit. ${counted}`,
      );
    }
    return this.names.push(name) - 1;
  }
}
