import { UNBOUND, type Id } from '../../terms/ids.js';
import {
  GRAPH,
  type IdPattern,
  type Position,
  type PositionSet,
  type PredicateStatistics,
  type QuadCursor,
  type QuadSource,
} from '../quad-source.js';
import type { Columns } from '../tree/rows.js';
import { GRAPH_BIT, quadAccess } from './orders.js';
import { NO_NAMED_GRAPHS } from './tree-source.js';
import { unionOf } from './union-source.js';

/**
 * One-graph sources under names, as one source with the graph position in use. `others` adds the graphs of a source
 * that has that position already, such as `snapshot.named()`. Graphs of the same name are merged.
 */
export function namedSources(graphs: Iterable<readonly [Id, QuadSource]>, others?: QuadSource): QuadSource {
  const sources: QuadSource[] = Array.from(graphs, ([name, graph]) => new NamedGraphSource(name, graph));
  if (others && others !== NO_NAMED_GRAPHS) sources.push(others);
  return sources.length === 0 ? NO_NAMED_GRAPHS : unionOf(sources);
}

class NamedGraphSource implements QuadSource {
  readonly exact: boolean;

  constructor(
    private readonly name: Id,
    private readonly graph: QuadSource,
  ) {
    this.exact = graph.exact;
  }

  order(bound: PositionSet, first?: Position): readonly Position[] {
    return quadAccess(bound, first).free;
  }

  cursor(bound: PositionSet, first?: Position): QuadCursor {
    const free = this.order(bound, first);
    const graphIsFirst = free[0] === GRAPH;
    const triples = this.graph.cursor(bound & ~GRAPH_BIT, free[graphIsFirst ? 1 : 0]);
    return new NamedGraphCursor(triples, this.name, (bound & GRAPH_BIT) !== 0, graphIsFirst);
  }

  count(pattern: IdPattern): number {
    return this.admits(pattern) ? this.graph.count(pattern) : 0;
  }

  countDistinct(pattern: IdPattern, position: Position): number {
    if (position === GRAPH) return Math.min(1, this.count(pattern));
    return this.admits(pattern) ? this.graph.countDistinct(pattern, position) : 0;
  }

  statistics(predicate: Id): PredicateStatistics {
    return this.graph.statistics(predicate);
  }

  private admits(pattern: IdPattern): boolean {
    return pattern[GRAPH] === UNBOUND || pattern[GRAPH] === this.name;
  }
}

/** Adds a column that holds the graph's name. */
class NamedGraphCursor implements QuadCursor {
  columns: Columns = [];
  start = 0;
  end = 0;
  private triples: Columns | undefined;
  private names = new Uint32Array(0);

  constructor(
    private readonly input: QuadCursor,
    private readonly name: Id,
    private readonly graphIsBound: boolean,
    private readonly graphIsFirst: boolean,
  ) {}

  seek(pattern: IdPattern): boolean {
    return (!this.graphIsBound || pattern[GRAPH] === this.name) && this.input.seek(pattern) && this.show();
  }

  next(): boolean {
    return this.input.next() && this.show();
  }

  skipTo(id: Id): boolean {
    return this.graphIsFirst ? id <= this.name : this.input.skipTo(id) && this.show();
  }

  private show(): true {
    const { columns, start, end } = this.input;
    if (end > this.names.length) this.names = new Uint32Array(2 * end).fill(this.name);
    if (columns !== this.triples || this.columns[GRAPH] !== this.names) {
      this.triples = columns;
      this.columns = [columns[0], columns[1], columns[2], this.names];
    }
    this.start = start;
    this.end = end;
    return true;
  }
}
