import { UNBOUND, type Id } from '../../terms/ids.js';
import { ALL_KINDS } from '../../terms/kind.js';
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
import { countRange, idAtRank, summarizeRange } from '../tree/measure.js';
import type { Root, Subtree, Summary, TreePages } from '../tree/nodes.js';
import type { Key } from '../tree/rows.js';
import { PAST_ALL_IDS, TreeCursor } from '../tree/tree-cursor.js';
import { GRAPH_BIT, orderLedBy, quadAccess, temporaryAccess, tripleAccess, type Access, type Order } from './orders.js';

const NO_STATISTICS: PredicateStatistics = { quads: 0, subjects: 0, objects: 0, objectKinds: 0 };

/** The trees hold triples, or quads of which all are read, or quads of which one graph, of that id, is read. */
export type Scope = 'triples' | 'quads' | Id;

function boundIn(pattern: IdPattern): PositionSet {
  return (
    (pattern[SUBJECT] ? 1 : 0) | (pattern[PREDICATE] ? 2 : 0) | (pattern[OBJECT] ? 4 : 0) | (pattern[GRAPH] ? 8 : 0)
  );
}

/** Reads straight from a tree for each order. */
export class TreeSource implements QuadSource {
  readonly exact = true;
  private readonly graph: Id;
  private knownStatistics: Map<Id, PredicateStatistics> | undefined;
  /** The range that `aim` set. */
  private readonly low: Key = [0, 0, 0, 0];
  private readonly high: Key = [0, 0, 0, 0];

  constructor(
    private readonly pages: TreePages,
    private readonly rootOf: (order: Order) => Root,
    private readonly scope: Scope,
  ) {
    this.graph = typeof scope === 'number' ? scope : UNBOUND;
  }

  order(bound: PositionSet, first?: Position): readonly Position[] {
    return this.access(bound, first).free;
  }

  cursor(bound: PositionSet, first?: Position, constants: PositionSet = 0): QuadCursor {
    const access = this.access(bound, first);
    const { depth } = access;
    const leaders = this.pages ? constants : 0;
    const order = leaders === 0 ? access.order : orderLedBy(this.graph ? leaders | GRAPH_BIT : leaders, access);
    return new TreeCursor(this.pages, this.rootOf(order), depth, order.positions, this.graph);
  }

  count(pattern: IdPattern): number {
    return countRange(this.pages, this.aim(this.access(boundIn(pattern)), pattern), this.low, this.high);
  }

  countDistinct(pattern: IdPattern, position: Position): number {
    const access = this.access(boundIn(pattern), position);
    if (access.free[0] !== position) throw new RangeError(`No order has position ${position} first for this pattern`);
    if (access.free.length === 1) return this.count(pattern);
    return this.summarize(access, pattern)?.prefixes[access.depth] ?? 0;
  }

  sample(pattern: IdPattern, position: Position, most: number): Id[] {
    const { pages, low, high } = this;
    const access = this.access(boundIn(pattern), position);
    const root = this.aim(access, pattern);
    const before = countRange(pages, root, [0, 0, 0, 0], low);
    const matches = countRange(pages, root, low, high);
    const column = access.order.positions.indexOf(position);
    const ids: Id[] = [];
    for (let i = 0, size = Math.min(most, matches); i < size; i++) {
      ids.push(idAtRank(pages, root as Subtree, before + Math.floor(((i + 0.5) * matches) / size), column));
    }
    return ids;
  }

  statistics(predicate: Id): PredicateStatistics {
    let statistics = this.knownStatistics?.get(predicate);
    if (!statistics) {
      statistics = this.measure(predicate);
      if (statistics.quads > 0) (this.knownStatistics ??= new Map()).set(predicate, statistics);
    }
    return statistics;
  }

  private measure(predicate: Id): PredicateStatistics {
    const pattern = [UNBOUND, predicate, UNBOUND, UNBOUND];
    const byObject = this.access(1 << PREDICATE, OBJECT);
    const summary = this.summarize(predicate ? byObject : { ...byObject, depth: byObject.depth - 1 }, pattern);
    // An empty graph is asked too: a temporary one learns from that which orders it will need when it has grown.
    const subjects = this.countDistinct(pattern, SUBJECT);
    const objects = predicate ? (summary?.prefixes[byObject.depth] ?? 0) : this.countDistinct(pattern, OBJECT);
    if (!summary) return NO_STATISTICS;
    return {
      quads: summary.rows,
      subjects,
      objects,
      // A temporary graph may keep no kinds.
      objectKinds: summary.kinds || ALL_KINDS,
    };
  }

  private access(bound: PositionSet, first?: Position): Access {
    if (this.scope === 'triples') return (this.pages ? tripleAccess : temporaryAccess)(bound, first);
    return quadAccess(this.graph === UNBOUND ? bound : bound | GRAPH_BIT, first);
  }

  private summarize(access: Access, pattern: IdPattern): Summary | undefined {
    return summarizeRange(this.pages, this.aim(access, pattern), this.low, this.high);
  }

  /** Sets `low` and `high` around a pattern's matches, and returns the tree that they are in. */
  private aim({ order, depth }: Access, pattern: IdPattern): Root {
    const { low, high } = this;
    for (let i = 0; i < 4; i++) low[i] = high[i] = i < depth ? pattern[order.positions[i]] : 0;
    if (this.graph !== UNBOUND) low[0] = high[0] = this.graph;
    if (depth === 0) high[0] = PAST_ALL_IDS;
    else high[depth - 1]++;
    return this.rootOf(order);
  }
}

/** A graph with no triples. */
export const EMPTY_GRAPH: QuadSource = new TreeSource(undefined, () => undefined, 'triples');

/** No named graphs, with the graph position in use. */
export const NO_NAMED_GRAPHS: QuadSource = new TreeSource(undefined, () => undefined, 'quads');
