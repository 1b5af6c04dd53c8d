/** Constructors of relations. Each works out the node's footprint from those of its parts. */
import type { QuadSource } from '../store/quad-source.js';
import type { TriplePattern } from '../syntax/algebra.js';
import { UNBOUND, type Id } from '../terms/ids.js';
import { isVolatile, slotsRead, slotsReadByAll, type Formula } from './formula.js';
import type * as R from './relation.js';
import type { Slot, SlotAggregate } from './slot-expression.js';
import { has, only, setOf, type Operand, type SlotSet } from './slots.js';

/** The footprint of a node that reads `reads`, where only `settled` is sure to be bound already. */
function footprint(
  { certain, possible }: R.Bindings,
  parts: readonly R.Footprint[],
  reads: SlotSet,
  settled: SlotSet,
  sealed: boolean,
): R.Footprint {
  const guarded = reads & ~settled;
  let mentioned = possible | reads;
  let sensitive = guarded;
  for (const part of parts) {
    mentioned |= part.mentioned;
    sensitive |= part.sensitive;
  }
  return { certain, possible, mentioned, guarded, sensitive, sealed };
}

function leaf(certain: SlotSet, possible: SlotSet, mentioned: SlotSet): R.Footprint {
  return { certain, possible, mentioned, guarded: 0n, sensitive: 0n, sealed: false };
}

function patternsOf(formulas: readonly Formula[]): R.Relation[] {
  return formulas.flatMap(({ tests }) => tests.map(({ pattern }) => pattern));
}

function anyVolatile(formulas: readonly Formula[]): boolean {
  return formulas.some((each) => each.volatile);
}

export function scan(source: QuadSource, ids: readonly Id[], slots: readonly Slot[], triple?: TriplePattern): R.Scan {
  const all = setOf(slots);
  // Spelt out, since a spread would be a good part of planning a small query.
  return {
    type: 'scan',
    source,
    ids,
    slots,
    triple,
    certain: all,
    possible: all,
    mentioned: all,
    guarded: 0n,
    sensitive: 0n,
    sealed: false,
  };
}

export function closure(graph: R.ActiveGraph, subject: Operand, path: R.IdPath, object: Operand): R.Closure {
  const ends = setOf([subject.slot, object.slot]);
  return {
    type: 'closure',
    graph,
    subject,
    path,
    object,
    ...leaf(ends, ends, ends | only(graph.slot)),
    sensitive: ends | only(graph.slot),
  };
}

export function table(length: number, columns: readonly (Uint32Array | undefined)[]): R.Table {
  let certain = 0n;
  let possible = 0n;
  columns.forEach((column, slot) => {
    if (column === undefined) return;
    possible |= only(slot);
    if (!column.includes(UNBOUND)) certain |= only(slot);
  });
  return { type: 'table', length, columns, ...leaf(certain, possible, possible) };
}

/** A table with one column. */
export function listOf(slot: Slot, ids: Uint32Array): R.Table {
  const columns: Uint32Array[] = [];
  columns[slot] = ids;
  return table(ids.length, columns);
}

export function call(parts: Pick<R.Call, 'callee' | 'args' | 'graph' | 'span'>): R.Call {
  const slots = setOf(parts.args.map(({ slot }) => slot));
  const certain = setOf(parts.args.filter((_, index) => parts.callee.alwaysBinds(index)).map(({ slot }) => slot));
  return {
    type: 'call',
    ...parts,
    ...leaf(certain, slots, slots | only(parts.graph.slot)),
    sensitive: only(parts.graph.slot),
  };
}

export function assign(slot: Slot, formula: Formula): R.Assign {
  return { type: 'assign', slot, formula, ...leaf(only(slot), only(slot), only(slot) | formula.slots) };
}

export function join(members: readonly R.Relation[], conditions: readonly Formula[] = []): R.Relation {
  if (members.length === 1 && conditions.length === 0) return members[0];
  let certain = 0n;
  let possible = 0n;
  for (const member of members) {
    certain |= member.certain;
    possible |= member.possible;
  }
  const parts = conditions.length === 0 ? members : [...members, ...patternsOf(conditions)];
  const reads = slotsReadByAll(conditions);
  return {
    type: 'join',
    members,
    conditions,
    ...footprint({ certain, possible }, parts, reads, certain, anyVolatile(conditions)),
  };
}

function pairFootprint(
  possible: SlotSet,
  left: R.Relation,
  right: R.Relation,
  conditions: readonly Formula[],
): R.Footprint {
  const reads = right.possible | slotsReadByAll(conditions);
  const parts = [left, right, ...patternsOf(conditions)];
  return footprint({ certain: left.certain, possible }, parts, reads, left.certain, anyVolatile(conditions));
}

export function leftJoin(left: R.Relation, right: R.Relation, conditions: readonly Formula[]): R.LeftJoin {
  return {
    type: 'leftJoin',
    left,
    right,
    conditions,
    ...pairFootprint(left.possible | right.possible, left, right, conditions),
  };
}

export function antiJoin(
  left: R.Relation,
  right: R.Relation,
  conditions: readonly Formula[],
  sharing?: SlotSet,
): R.AntiJoin {
  const pair = pairFootprint(left.possible, left, right, conditions);
  return { type: 'antiJoin', left, right, conditions, sharing, ...pair, sensitive: pair.sensitive | (sharing ?? 0n) };
}

export function union(branches: readonly R.Relation[]): R.Relation {
  if (branches.length === 0) return table(0, []);
  if (branches.length === 1) return branches[0];
  let { certain, possible } = branches[0];
  for (const branch of branches) {
    certain &= branch.certain;
    possible |= branch.possible;
  }
  return { type: 'union', branches, ...footprint({ certain, possible }, branches, 0n, 0n, false) };
}

export function extend(input: R.Relation, assignments: readonly R.Assignment[]): R.Relation {
  if (assignments.length === 0) return input;
  let { certain, possible } = input;
  for (const { slot, formula } of assignments) {
    const { expression } = formula;
    possible |= only(slot);
    if (expression.type === 'constant' || (expression.type === 'slot' && has(certain, expression.slot)))
      certain |= only(slot);
  }
  const formulas = assignments.map(({ formula }) => formula);
  const parts = [input, ...patternsOf(formulas)];
  const whole = footprint({ certain, possible }, parts, slotsReadByAll(formulas), input.certain, anyVolatile(formulas));
  return { type: 'extend', input, assignments, ...whole };
}

export function eachGraph(slot: Slot, names: Uint32Array, input: R.Relation): R.EachGraph {
  const bindings = { certain: input.certain | only(slot), possible: input.possible | only(slot) };
  return { type: 'eachGraph', slot, names: listOf(slot, names), input, ...footprint(bindings, [input], 0n, 0n, false) };
}

export function aggregateSlots({ args, rowSlots }: SlotAggregate): SlotSet {
  return args.reduce((slots, arg) => slots | slotsRead(arg), setOf(rowSlots ?? []));
}

export function group(input: R.Relation, keys: readonly Slot[], aggregates: R.Group['aggregates']): R.Group {
  let possible = setOf(keys);
  let certain = possible & input.certain;
  let reads = input.mentioned;
  for (const { slot, aggregate } of aggregates) {
    possible |= only(slot);
    reads |= aggregateSlots(aggregate);
    if (aggregate.name === 'count') certain |= only(slot);
  }
  // Rows that are fed in are grouped apart, so two with the same key must come to the same values.
  const sealed = keys.length === 0 || !aggregates.every(({ aggregate }) => isRepeatable(aggregate));
  const settled = sealed ? 0n : setOf(keys) & input.certain;
  const whole = footprint({ certain, possible }, [], sealed ? reads : reads | possible, settled, sealed);
  return { type: 'group', input, keys, aggregates, ...whole, sensitive: reads };
}

const INDIFFERENT_TO_ORDER = new Set(['count', 'sum', 'avg', 'min', 'max']);

function isRepeatable({ name, args }: SlotAggregate): boolean {
  return INDIFFERENT_TO_ORDER.has(name) && !args.some(isVolatile);
}

export function window(input: R.Relation, parts: Omit<R.Window, keyof R.Footprint | 'type' | 'input'>): R.Window {
  const outputs = setOf(parts.outputs);
  const certain = input.certain | (parts.callee === 'rowNumber' ? outputs : 0n);
  const own = setOf([...parts.inputs, ...parts.partition, parts.graph.slot]);
  const reads = parts.order.reduce((slots, key) => slots | slotsRead(key.expression), input.mentioned | own);
  const whole = footprint({ certain, possible: input.possible | outputs }, [], reads, 0n, true);
  return { type: 'window', input, ...parts, ...whole };
}

/** Whether the modifiers do nothing but remove duplicates, which can be done for each row that is fed in. */
export function isOnlyDistinct({ order, distinct, offset, limit }: R.Modifiers): boolean {
  return distinct && order.length === 0 && offset === 0 && limit === Infinity;
}

export function select(input: R.Relation, modifiers: R.Modifiers): R.Select {
  const { order, projection, distinct, offset, limit } = modifiers;
  const bindings = { certain: input.certain & projection, possible: input.possible & projection };
  const reads = order.reduce((slots, key) => slots | slotsRead(key.expression), input.mentioned);
  return {
    type: 'select',
    input,
    order,
    projection,
    distinct,
    offset,
    limit,
    // A value that is fed in would make two solutions alike that differ in whether they bind it.
    ...(isOnlyDistinct(modifiers)
      ? footprint(bindings, [input], reads, bindings.certain, false)
      : footprint(bindings, [], reads, 0n, true)),
  };
}
