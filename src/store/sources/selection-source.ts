import { UNBOUND, type Id } from '../../terms/ids.js';
import {
  GRAPH,
  OBJECT,
  PREDICATE,
  SUBJECT,
  type IdPattern,
  type Position,
  type PositionSet,
  type PredicateStatistics,
  type QuadCursor,
  type QuadSource,
} from '../quad-source.js';
import type { Columns } from '../tree/rows.js';
import { DerivedCursor } from './derived-cursor.js';
import { GRAPH_BIT, tripleAccess } from './orders.js';

/**
 * Some or all graphs of a source of quads, either as named graphs or merged. It reads the orders that have the graph
 * last, so a look-up costs the same however many graphs there are.
 */
export class SelectionSource implements QuadSource {
  readonly exact = false;

  constructor(
    private readonly quads: QuadSource,
    private readonly graphs: ReadonlySet<Id> | undefined,
    private readonly as: 'named' | 'merged',
  ) {}

  order(bound: PositionSet, first?: Position): readonly Position[] {
    return this.as === 'merged' ? tripleAccess(bound, first).free : this.quads.order(bound, first);
  }

  cursor(bound: PositionSet, first?: Position, constants?: PositionSet): QuadCursor {
    const free = this.order(bound, first);
    if (this.as === 'merged') bound &= ~GRAPH_BIT;
    return new SelectionCursor(
      this.quads.cursor(bound, free[0], constants),
      free,
      this.graphs,
      (bound & GRAPH_BIT) !== 0,
    );
  }

  count(pattern: IdPattern): number {
    return this.excludes(pattern) ? 0 : this.quads.count(this.widen(pattern));
  }

  countDistinct(pattern: IdPattern, position: Position): number {
    return this.excludes(pattern) ? 0 : this.quads.countDistinct(this.widen(pattern), position);
  }

  statistics(predicate: Id): PredicateStatistics {
    return this.quads.statistics(predicate);
  }

  private excludes(pattern: IdPattern): boolean {
    return this.as === 'named' && pattern[GRAPH] !== UNBOUND && this.graphs?.has(pattern[GRAPH]) === false;
  }

  private widen(pattern: IdPattern): IdPattern {
    return this.as === 'named' ? pattern : [pattern[SUBJECT], pattern[PREDICATE], pattern[OBJECT], UNBOUND];
  }
}

/** Keeps the rows of the chosen graphs that differ, in the free positions, from the row before. */
class SelectionCursor extends DerivedCursor {
  private previous: Columns | undefined;
  private previousRow = 0;

  constructor(
    private readonly input: QuadCursor,
    free: readonly Position[],
    private readonly graphs: ReadonlySet<Id> | undefined,
    private readonly graphIsBound: boolean,
  ) {
    super(free);
  }

  seek(pattern: IdPattern): boolean {
    this.previous = undefined;
    if (this.graphIsBound && this.graphs?.has(pattern[GRAPH]) === false) return false;
    return this.input.seek(pattern) && this.select();
  }

  next(): boolean {
    return this.free.length > 0 && this.input.next() && this.select();
  }

  protected skipInputsTo(id: Id): boolean {
    return this.input.skipTo(id) && this.select();
  }

  private select(): boolean {
    const { input } = this;
    const graphs = this.graphIsBound ? undefined : this.graphs;
    do {
      const { columns, start, end } = input;
      this.beginRun(end - start);
      for (let row = start; row < end; row++) {
        if (graphs && !graphs.has(columns[GRAPH][row])) continue;
        if (this.previous && this.compare(columns, row, this.previous, this.previousRow) === 0) continue;
        this.append(columns, row);
        this.previous = columns;
        this.previousRow = row;
      }
    } while (this.start === this.end && input.next());
    return this.start < this.end;
  }
}
