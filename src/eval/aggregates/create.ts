import type { SlotAggregate, SlotExpression } from '../../plan/slot-expression.js';
import { TRUE } from '../../terms/values.js';
import { BATCH_SIZE, newColumn, PAUSE, type Batch, type Task } from '../batch.js';
import type { Execution } from '../execution.js';
import { compileColumn } from '../expressions/compile.js';
import { compileEvaluator } from '../expressions/evaluator.js';
import { forEachSelection } from '../expressions/selection.js';
import { HeldMemory } from '../held-memory.js';
import { Choice } from './choice.js';
import { Count } from './count.js';
import { CustomState } from './custom-state.js';
import { FirstRows } from './first-rows.js';
import { GroupConcat } from './group-concat.js';
import type { Groups, GroupState } from './group-state.js';
import { Sum } from './sum.js';

/** Works out one aggregate for all groups, which are numbered from 0. */
export interface Aggregator {
  add(batch: Batch, groups: Groups, groupCount: number): void;
  /** The result of each group. It gives back the aggregator's memory. For `shown`, see `Demand`. */
  finish(groupCount: number, shown?: boolean): Task<Uint32Array>;
}

const UNCHANGED_BY_DISTINCT = new Set(['min', 'max', 'sample']);

export function isCustom(name: string, { settings }: Execution): boolean {
  return settings.aggregates?.has(name) ?? false;
}

export function createAggregator(aggregate: SlotAggregate, execution: Execution): Aggregator {
  const memory = new HeldMemory(execution);
  const distinct = aggregate.distinct && !UNCHANGED_BY_DISTINCT.has(aggregate.name);
  // Under DISTINCT the arguments are worked out first, and the state reads them as columns.
  const args = distinct ? aggregate.args.map((_, slot) => slotExpression(slot)) : aggregate.args;
  const state = createState({ ...aggregate, args }, execution, memory);
  const addBatch = distinct
    ? addingDistinct(aggregate, state, execution, memory)
    : addingAll(aggregate, state, execution);
  return {
    add(batch, groups, groupCount) {
      state.grow(Math.max(groupCount, groups === undefined ? 1 : 0));
      addBatch(batch, groups);
    },
    *finish(groupCount, shown = false) {
      state.grow(groupCount);
      const results = newColumn(groupCount);
      const groupsPerPause = isCustom(aggregate.name, execution) ? 1 : BATCH_SIZE;
      for (let group = 0; group < groupCount; group++) {
        if ((group + 1) % groupsPerPause === 0) yield PAUSE;
        results[group] = state.result(group, shown);
      }
      memory.release();
      return results;
    },
  };
}

function slotExpression(slot: number): SlotExpression {
  return { type: 'slot', slot };
}

function createState({ name, args, separator }: SlotAggregate, execution: Execution, memory: HeldMemory): GroupState {
  if (name === 'count') return new Count(args[0], execution, memory);
  const { terms } = execution;
  const evaluators = args.map((arg) => compileEvaluator(arg, execution));
  switch (name) {
    case 'sum':
    case 'avg':
      return new Sum(evaluators[0], name === 'avg', terms, memory);
    case 'min':
    case 'max':
    case 'sample':
      return new Choice(evaluators[0], name, terms, memory);
    case 'group_concat':
      return new GroupConcat(evaluators[0], separator ?? ' ', terms, memory);
    default:
      return new CustomState(name, evaluators, execution, memory);
  }
}

type BatchAdder = (batch: Batch, groups: Groups) => void;

function addingAll({ args }: SlotAggregate, state: GroupState, execution: Execution): BatchAdder {
  return (batch, groups) => {
    if (state instanceof Count && args.length === 0 && groups === undefined) state.addRows(batch.length);
    else forEachSelection(batch, execution, (selection) => state.add(selection, groups));
  };
}

function addingDistinct(
  aggregate: SlotAggregate,
  state: GroupState,
  execution: Execution,
  memory: HeldMemory,
): BatchAdder {
  const compared = aggregate.args.length > 0 ? [...aggregate.args] : (aggregate.rowSlots ?? []).map(slotExpression);
  // Solutions without variables are all alike.
  if (compared.length === 0) compared.push({ type: 'constant', term: TRUE });
  const makers = compared.map((expression) => compileColumn(expression, execution));
  const firstRows = new FirstRows(memory);
  return (batch, groups) => {
    const values = { length: batch.length, columns: makers.map((make) => make(batch)) };
    forEachSelection(values, execution, (selection) => state.add(firstRows.of(selection, groups), groups));
  };
}
