import type { Dataset } from '../plan/dataset.js';
import { describePlan, type Measurement, type PlanDescription } from '../plan/describe.js';
import type { Plan } from '../plan/plan.js';
import { planPattern } from '../plan/planner.js';
import type { Pattern } from '../syntax/algebra.js';
import { PAUSE, UNIT, type Batch, type Batches, type Task } from './batch.js';
import { demandFor, OperatorBuilder } from './evaluate.js';
import type { Execution } from './execution.js';
import type { Demand, Operator } from './operators/operator.js';

/** The plan of a pattern. With `analyze` it is run, and each operator tells its rows and its time, inputs included. */
export function* explain(
  pattern: Pattern,
  variables: readonly string[],
  dataset: Dataset,
  execution: Execution,
  analyze: boolean,
): Task<PlanDescription> {
  const builder = new MeasuringBuilder(dataset, execution);
  const plan = planPattern(pattern, variables, builder.context);
  const operator = builder.build(plan, demandFor(variables, 'all'));
  if (analyze) for (const batch of operator.run(UNIT)) yield batch.length === 0 ? batch : PAUSE;
  const main = describePlan(plan, builder.context, analyze ? builder.measurements : undefined);
  const prepared = execution.preparations.splice(0).map((step) => (analyze ? step : unmeasured(step)));
  return prepared.length === 0 ? main : { ...main, operator: 'With', detail: '', children: [...prepared, main] };
}

function unmeasured({ operator, detail, estimatedRows, children }: PlanDescription): PlanDescription {
  return { operator, detail, estimatedRows, children: children.map(unmeasured) };
}

class MeasuringBuilder extends OperatorBuilder {
  readonly measurements = new Map<Plan['operator'], Measurement>();

  override build(plan: Plan, demand: Demand): Operator {
    const measured = new Measured(super.build(plan, demand));
    this.measurements.set(plan.operator, measured);
    return measured;
  }
}

class Measured implements Operator, Measurement {
  rows = 0;
  milliseconds = 0;

  constructor(private readonly operator: Operator) {}

  *run(seed: Batch): Batches {
    let resumed = performance.now();
    for (const batch of this.operator.run(seed)) {
      this.rows += batch.length;
      this.milliseconds += performance.now() - resumed;
      yield batch;
      resumed = performance.now();
    }
    this.milliseconds += performance.now() - resumed;
  }
}
