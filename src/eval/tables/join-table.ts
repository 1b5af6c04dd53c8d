import type { Bindings } from '../../plan/relation.js';
import type { Slot } from '../../plan/slot-expression.js';
import { slotsOf } from '../../plan/slots.js';
import { BATCH_SIZE, gather, PAUSE, type Batch, type Batches } from '../batch.js';
import type { Demand } from '../operators/operator.js';
import { pickColumns, scratchRows, splitByBound } from '../rows.js';
import { NOT_FOUND } from './key-table.js';
import type { HeldMemory } from '../held-memory.js';
import { indexRows, type RowIndex } from './row-index.js';

/** Which slots a join compares, and which it gives. */
export class JoinShape {
  readonly shared: readonly Slot[];
  readonly unsureInProbe: readonly Slot[];
  readonly unsureInTable: readonly Slot[];
  readonly outputs: readonly Slot[];
  /** All that the table must hold. */
  readonly stored: readonly Slot[];

  constructor(
    probe: Bindings,
    table: Bindings,
    readonly demand: Demand,
  ) {
    const shared = probe.possible & table.possible;
    this.shared = slotsOf(shared);
    this.unsureInProbe = slotsOf(shared & ~probe.certain);
    this.unsureInTable = slotsOf(shared & ~table.certain);
    this.outputs = slotsOf(demand.slots & (probe.possible | table.possible));
    this.stored = slotsOf((demand.slots | shared) & table.possible);
  }
}

/** Rows that bind the same shared slots, indexed by each set of keys that a probe has come with. */
interface Partition {
  readonly rows: Batch;
  readonly indexes: Map<string, RowIndex>;
}

/** Rows held for a hash join. Unbound values on either side are compatible with anything. */
export class JoinTable {
  readonly #shape: JoinShape;
  readonly #memory: HeldMemory;
  readonly #partitions: readonly Partition[];

  constructor(rows: Batch, shape: JoinShape, memory: HeldMemory) {
    this.#shape = shape;
    this.#memory = memory;
    const parts = rows.length === 0 ? [] : splitByBound(rows, shape.unsureInTable);
    this.#partitions = parts.map((part) => ({ rows: part, indexes: new Map() }));
  }

  get isEmpty(): boolean {
    return this.#partitions.length === 0;
  }

  *join(batch: Batch): Batches {
    const { shared, unsureInProbe } = this.#shape;
    if (this.isEmpty) yield PAUSE;
    for (const probe of splitByBound(batch, unsureInProbe)) {
      for (const { rows, indexes } of this.#partitions) {
        const keys = shared.filter((slot) => probe.columns[slot] !== undefined && rows.columns[slot] !== undefined);
        const name = keys.join();
        let index = indexes.get(name);
        if (index === undefined) indexes.set(name, (index = yield* indexRows(rows, keys, this.#memory)));
        const numbers = index.table.find(
          keys.map((slot) => probe.columns[slot] as Uint32Array),
          probe.length,
        );
        yield* this.#pairs(probe, rows, new Matches(numbers, index));
      }
    }
  }

  *#pairs(probe: Batch, table: Batch, matches: Matches): Batches {
    const { outputs, shared, stored, demand } = this.#shape;
    if (demand.rows === 'count') {
      yield { length: matches.count(), columns: [] };
      return;
    }
    const isFromTable = (slot: Slot): boolean =>
      stored.includes(slot) &&
      table.columns[slot] !== undefined &&
      (!shared.includes(slot) || probe.columns[slot] === undefined);
    const fromTable = outputs.filter(isFromTable);
    const fromProbe = outputs.filter((slot) => !fromTable.includes(slot));
    const oneEach = demand.rows === 'distinct' && fromTable.length === 0;
    do {
      const length = matches.take(oneEach);
      const columns = pickColumns(probe, fromProbe, scratchRows, length);
      for (const slot of fromTable) columns[slot] = gather(table.columns[slot] as Uint32Array, tableRows, length);
      yield { length, columns };
    } while (!matches.done);
  }
}

const tableRows = new Uint32Array(BATCH_SIZE);

/** The pairs of a probe row and a table row that have the same key. */
class Matches {
  #row = 0;
  /** How many of that row's matches are taken. */
  #taken = 0;

  constructor(
    private readonly numbers: Uint32Array,
    private readonly index: RowIndex,
  ) {}

  get done(): boolean {
    return this.#row === this.numbers.length;
  }

  count(): number {
    const { starts } = this.index;
    let count = 0;
    for (let row = 0; row < this.numbers.length; row++) {
      const number = this.numbers[row];
      if (number !== NOT_FOUND) count += starts[number + 1] - starts[number];
    }
    return count;
  }

  /** Puts the next batch of pairs in `scratchRows` and `tableRows`. */
  take(oneEach: boolean): number {
    const { numbers } = this;
    const { starts, rows } = this.index;
    let count = 0;
    let row = this.#row;
    let taken = this.#taken;
    for (; row < numbers.length; row++, taken = 0) {
      const number = numbers[row];
      if (number === NOT_FOUND) continue;
      const start = starts[number];
      const end = oneEach ? Math.min(start + 1, starts[number + 1]) : starts[number + 1];
      let at = start + taken;
      for (; at < end && count < BATCH_SIZE; at++, count++) {
        scratchRows[count] = row;
        tableRows[count] = rows[at];
      }
      taken = at - start;
      if (at < end) break;
    }
    this.#row = row;
    this.#taken = taken;
    return count;
  }
}
