import { nowAndThen } from '../common/now-and-then.js';
import { PlanContext } from '../plan/context.js';
import type { Dataset } from '../plan/dataset.js';
import type { Plan } from '../plan/plan.js';
import { planOrReuse } from '../plan/reuse/plan-cache.js';
import { only } from '../plan/slots.js';
import type { Pattern } from '../syntax/algebra.js';
import { UNIT, type Batches } from './batch.js';
import type { Execution } from './execution.js';
import { HeldMemory } from './held-memory.js';
import { buildOperator } from './operators/build.js';
import type { Builder, Demand, Operator } from './operators/operator.js';
import { Sections } from './operators/sections.js';
import { passingObjects } from './passing-objects.js';

/**
 * The solutions of a pattern, with the distinct `variables[i]` in `columns[i]`. Nothing runs until they are read.
 * With `distinct`, duplicates may be dropped. With `shown`, the ids are good for nothing but decoding.
 */
export function* evaluate(
  pattern: Pattern,
  variables: readonly string[],
  dataset: Dataset,
  execution: Execution,
  rows: 'all' | 'distinct' | 'shown' = 'all',
): Batches {
  const builder = new OperatorBuilder(dataset, execution);
  const { plan, replaced } = planOrReuse(pattern, variables, builder.context);
  builder.replaced = replaced;
  yield* builder.build(plan, demandFor(variables, rows)).run(UNIT);
}

export function demandFor(variables: readonly string[], rows: Demand['rows'] | 'shown'): Demand {
  const slots = only(variables.length) - 1n;
  return rows === 'shown' ? { slots, rows: 'all', shown: slots } : { slots, rows, shown: 0n };
}

/** How many operators may call one another before a plan is cut into sections. */
const SECTION_DEPTH = 200;

export class OperatorBuilder implements Builder {
  readonly execution: Execution;
  readonly context: PlanContext;
  /** See `AdaptedPlan`. */
  replaced: ReadonlyMap<Plan, Plan> | undefined;
  readonly #check = nowAndThen(() => this.execution.check());
  #depth = 0;
  #sections: Sections | undefined;

  constructor(dataset: Dataset, execution: Execution) {
    this.execution = execution;
    this.context = new PlanContext(dataset, execution.terms, execution.settings.optimize ?? true, (scan, filter) =>
      passingObjects(scan, filter, execution),
    );
    this.context.check = () => execution.check();
  }

  build(step: Plan, demand: Demand): Operator {
    const plan = this.replaced?.get(step) ?? step;
    const depth = this.#depth;
    this.#check();
    if (depth === SECTION_DEPTH)
      return (this.#sections ??= new Sections()).cut(() => buildOperator(plan, demand, this));
    this.#depth++;
    try {
      const operator = buildOperator(plan, demand, this);
      return depth === 0 && this.#sections ? this.#sections.join(operator) : operator;
    } finally {
      this.#depth = depth;
      if (depth === 0) this.#sections = undefined;
    }
  }

  lastingMemory(): HeldMemory {
    return new HeldMemory(this.execution);
  }
}
