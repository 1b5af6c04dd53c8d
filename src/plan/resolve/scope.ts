import type { Pattern } from '../../syntax/algebra.js';
import type { PlanContext } from '../context.js';
import type { ActiveGraph, Relation } from '../relation.js';
import type { Slot } from '../slot-expression.js';
import type { SlotSet } from '../slots.js';

/** Resolves a pattern inside the one at hand. */
export type Resolve = (pattern: Pattern, scope: Scope) => Relation;

/** Where in a query a pattern stands: what its variables and its triples refer to. */
export class Scope {
  constructor(
    readonly context: PlanContext,
    readonly graph: ActiveGraph,
    readonly variables = new Map<string, Slot>(),
    /** The slots that an enclosing EXISTS may give a value. */
    readonly substituted: SlotSet = 0n,
  ) {}

  slot(name: string): Slot {
    let slot = this.variables.get(name);
    if (slot === undefined) {
      slot = this.context.newSlot(name);
      this.variables.set(name, slot);
    }
    return slot;
  }

  /** A subquery shares the projected variables. Its others get slots of their own, so nothing needs to hide them. */
  projecting(names: readonly string[]): Scope {
    const shared = new Map<string, Slot>();
    for (const name of names) shared.set(name, this.slot(name));
    return new Scope(this.context, this.graph, shared, this.substituted);
  }

  inGraph(graph: ActiveGraph): Scope {
    return new Scope(this.context, graph, this.variables, this.substituted);
  }

  substituting(slots: SlotSet): Scope {
    return new Scope(this.context, this.graph, this.variables, this.substituted | slots);
  }
}
