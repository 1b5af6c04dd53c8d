import type { GivenGraph } from '../../plan/given-graph.js';
import type {
  IdPattern,
  Position,
  PositionSet,
  PredicateStatistics,
  QuadCursor,
  QuadSource,
} from '../../store/quad-source.js';
import type { TemporaryGraph } from '../../store/sources/temporary-graph.js';
import { EMPTY_GRAPH } from '../../store/sources/tree-source.js';
import type { Id } from '../../terms/ids.js';
import { ALL_KINDS } from '../../terms/kind.js';
import type { DerivedGraph } from './derived-graph.js';

/**
 * A graph that holds other triples in each round, so that one plan can serve many rounds. Its figures promise nothing
 * that a later round could break: it is never empty, and its objects may be of any kind.
 */
export class LiveGraph implements GivenGraph, QuadSource {
  readonly exact = false;
  readonly source: QuadSource = this;

  constructor(
    readonly name: string,
    readonly current: () => QuadSource,
    /** The recursive graphs that are part of it. */
    readonly parts: readonly Growth[] = [],
  ) {}

  order(bound: PositionSet, first?: Position): readonly Position[] {
    return EMPTY_GRAPH.order(bound, first);
  }

  cursor(bound: PositionSet, first?: Position): QuadCursor {
    return this.current().cursor(bound, first);
  }

  count(pattern: IdPattern): number {
    return Math.max(this.current().count(pattern), 1);
  }

  countDistinct(pattern: IdPattern, position: Position): number {
    return Math.max(this.current().countDistinct(pattern, position), 1);
  }

  statistics(predicate: Id): PredicateStatistics {
    const { quads, subjects, objects } = this.current().statistics(predicate);
    return { quads: quads || 1, subjects: subjects || 1, objects: objects || 1, objectKinds: ALL_KINDS };
  }
}

/** A recursive graph as a round sees it, which is as the round before left it. */
export class Growth {
  whole: TemporaryGraph;
  /** The triples that the round before added. */
  added: TemporaryGraph;
  readonly delta: LiveGraph;

  constructor(readonly graph: DerivedGraph) {
    this.whole = graph.current;
    this.added = graph.since(graph.size);
    this.delta = new LiveGraph(graph.name, () => this.added.source);
  }

  get size(): number {
    return this.whole.size;
  }

  /** Shows the triples that have come since the last call, and tells how many they are. */
  advance(): number {
    this.added = this.graph.since(this.size);
    this.whole = this.graph.current;
    return this.added.size;
  }
}
