import type { PlanContext } from '../../plan/context.js';
import type { Dataset } from '../../plan/dataset.js';
import { childrenOf, type Operator as PlanNode, type Plan } from '../../plan/plan.js';
import { planPattern } from '../../plan/planner.js';
import type { IdPath } from '../../plan/relation.js';
import type { Pattern } from '../../syntax/algebra.js';
import { UNIT, type Batch, type Batches } from '../batch.js';
import { demandFor, OperatorBuilder } from '../evaluate.js';
import type { Execution } from '../execution.js';
import type { HeldMemory } from '../held-memory.js';
import { buildOperator } from '../operators/build.js';
import type { Builder, Demand, Operator } from '../operators/operator.js';
import { LiveGraph } from './live-graph.js';

/**
 * A pattern's operators, to be run in one round after another. Those that keep something of a live graph are made anew
 * for each round. The rest stay, with their hash tables and caches.
 */
export class RoundPlan extends OperatorBuilder {
  readonly #held: HeldMemory[] = [];
  readonly #renewed: Renewed[] = [];
  readonly #root: Operator;

  constructor(pattern: Pattern, variables: readonly string[], dataset: Dataset, execution: Execution) {
    super(dataset, execution);
    this.context.repeats = true;
    this.#root = this.build(planPattern(pattern, variables, this.context), demandFor(variables, 'distinct'));
  }

  override build(plan: Plan, demand: Demand): Operator {
    if (!keepsLiveData(plan.operator)) return super.build(plan, demand);
    const operator = new Renewed(plan, demand, this);
    this.#renewed.push(operator);
    return operator;
  }

  override lastingMemory(): HeldMemory {
    const memory = super.lastingMemory();
    this.#held.push(memory);
    return memory;
  }

  *round(): Batches {
    yield* this.#root.run(UNIT);
    for (const operator of this.#renewed) operator.expire();
  }

  release(): void {
    for (const memory of this.#held) memory.release();
  }
}

/** An operator that is built again after it has expired, on the inputs that it had before. */
class Renewed implements Operator, Builder {
  readonly execution: Execution;
  readonly context: PlanContext;
  readonly #inputs = new Map<Plan, Operator>();
  readonly #memory: HeldMemory;
  #operator: Operator | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly demand: Demand,
    private readonly owner: Builder,
  ) {
    this.execution = owner.execution;
    this.context = owner.context;
    this.#memory = owner.lastingMemory();
  }

  run(seed: Batch): Batches {
    return (this.#operator ??= buildOperator(this.plan, this.demand, this)).run(seed);
  }

  expire(): void {
    this.#operator = undefined;
    this.#memory.release();
  }

  build(plan: Plan, demand: Demand): Operator {
    let input = this.#inputs.get(plan);
    if (input === undefined) this.#inputs.set(plan, (input = this.owner.build(plan, demand)));
    return input;
  }

  lastingMemory(): HeldMemory {
    return this.#memory;
  }
}

function keepsLiveData(node: PlanNode): boolean {
  switch (node.type) {
    case 'scanJoin':
      return node.scan.source instanceof LiveGraph;
    case 'pathJoin':
      return node.closure.graph.source instanceof LiveGraph || walksLiveGraph(node.closure.path);
    case 'callJoin':
      return node.call.graph.source instanceof LiveGraph;
    case 'hashJoin':
      return readsLiveData(node.build);
    default:
      return false;
  }
}

function readsLiveData({ operator }: Plan): boolean {
  return (operator.type !== 'hashJoin' && keepsLiveData(operator)) || childrenOf(operator).some(readsLiveData);
}

function walksLiveGraph(path: IdPath): boolean {
  if (path.type === 'step') return path.source instanceof LiveGraph;
  return 'paths' in path ? path.paths.some(walksLiveGraph) : walksLiveGraph(path.path);
}
