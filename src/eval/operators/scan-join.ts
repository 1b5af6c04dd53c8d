import { scanJoinCost } from '../../plan/costs.js';
import type * as P from '../../plan/plan.js';
import type { Slot } from '../../plan/slot-expression.js';
import { slotsOf } from '../../plan/slots.js';
import type { Batch, Batches, Task } from '../batch.js';
import type { Execution } from '../execution.js';
import { splitByBound } from '../rows.js';
import { JoinShape, JoinTable } from '../tables/join-table.js';
import type { HeldMemory } from '../held-memory.js';
import { RowBuffer } from '../tables/row-buffer.js';
import { IndexMatcher } from './index-matcher.js';
import { alsoReading, type Builder, type Demand, type Operator } from './operator.js';
import { scanAlone } from './scan.js';

/** A scan larger than this stays in the store, however often it is probed. */
const MOST_ROWS_TO_HASH = 4_000_000;

/**
 * Joins with a quad pattern. Rows that arrive sorted are merged with the index, and others are looked up in it, until
 * the look-ups have cost as much as a hash table of the pattern's matches would. So a wrong estimate costs little.
 */
export class ScanJoin implements Operator {
  readonly #node: P.ScanJoin;
  readonly #input: Operator;
  readonly #demand: Demand;
  readonly #execution: Execution;
  readonly #memory: HeldMemory;
  readonly #shared: readonly Slot[];
  readonly #unsure: readonly Slot[];
  /** By which of the shared slots the rows bind. */
  readonly #matchers: (IndexMatcher | undefined)[] = [];
  #lookups = 0;
  #table: JoinTable | undefined;

  constructor(node: P.ScanJoin, demand: Demand, builder: Builder) {
    const shared = node.input.possible & node.scan.possible;
    this.#node = node;
    this.#input = builder.build(node.input, alsoReading(demand, shared));
    this.#demand = demand;
    this.#execution = builder.execution;
    this.#memory = builder.lastingMemory();
    this.#shared = slotsOf(shared);
    this.#unsure = slotsOf(shared & ~node.input.certain);
  }

  *run(seed: Batch): Batches {
    const { input, scan, first, startsSmall } = this.#node;
    if (input.operator.type === 'unit') {
      yield* scanAlone(scan, slotsOf(this.#demand.slots & scan.possible), this.#demand.rows, first, startsSmall);
      return;
    }
    for (const batch of this.#input.run(seed)) {
      if (batch.length === 0) {
        yield batch;
        continue;
      }
      for (const part of splitByBound(batch, this.#unsure)) {
        const matcher = this.#matcherFor(part);
        matcher.start(part);
        if (matcher.looksUp && this.#tablePays(part.length)) {
          yield* (this.#table ??= yield* this.#buildTable()).join(part);
        } else {
          do yield matcher.next();
          while (!matcher.done);
        }
      }
    }
  }

  #matcherFor(part: Batch): IndexMatcher {
    let bound = 0;
    for (const slot of this.#shared) bound = (bound << 1) | Number(part.columns[slot] !== undefined);
    return (this.#matchers[bound] ??= new IndexMatcher(
      this.#node,
      this.#shared.filter((slot) => part.columns[slot] !== undefined),
      this.#demand,
    ));
  }

  #tablePays(rows: number): boolean {
    const { method, matches, startsSmall } = this.#node;
    if (matches > MOST_ROWS_TO_HASH || !this.#execution.hasRoomFor(matches * 64)) return this.#table !== undefined;
    this.#lookups += rows;
    // Where the plan expects many rows, fewer are needed to believe it.
    const probes = this.#lookups * (method === 'hash' && !startsSmall ? 8 : 1);
    return scanJoinCost('hash', probes, matches) < scanJoinCost('lookup', probes, matches);
  }

  *#buildTable(): Task<JoinTable> {
    const { input, scan } = this.#node;
    const shape = new JoinShape(input, scan, this.#demand);
    const memory = this.#memory;
    const batches = scanAlone(scan, shape.stored, this.#demand.rows === 'distinct' ? 'distinct' : 'all');
    return new JoinTable(yield* new RowBuffer(shape.stored, memory).appendAll(batches), shape, memory);
  }
}
