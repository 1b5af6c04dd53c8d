import { overRows, type Steps } from '../../common/steps.js';
import type { Id } from '../../terms/ids.js';
import type { Kind } from '../../terms/kind.js';
import { GRAPH, OBJECT, PREDICATE, SUBJECT, type Position, type PositionSet } from '../quad-source.js';
import { FRESH_COLUMNS, type ColumnSupply } from '../tree/column-pool.js';
import type { Columns } from '../tree/rows.js';
import { sortByColumn, sortDistinct } from '../tree/sort.js';

/** A way to sort triples or quads. Each has a tree. */
export interface Order {
  /** Its place in `ORDERS`, and that of its tree among the roots. Part of the stored format. */
  readonly index: number;
  /** The position that each column of the tree holds. */
  readonly positions: readonly Position[];
  /** The order that gives this one when it is sorted, stably, by this one's first position. */
  readonly parent: Order | undefined;
  /** Whether the tree also keeps each object's kind, for the statistics of predicates. */
  readonly keepsKinds: boolean;
}

const orders: Order[] = [];

function define(positions: readonly Position[], parent?: Order): Order {
  const keepsKinds =
    positions.indexOf(OBJECT) === positions.indexOf(PREDICATE) + 1 &&
    positions.indexOf(SUBJECT) > positions.indexOf(OBJECT);
  orders.push({ index: orders.length, positions, parent, keepsKinds });
  return orders[orders.length - 1];
}

function promote(parent: Order, first: Position): Order {
  return define([first, ...parent.positions.filter((position) => position !== first)], parent);
}

function family(spo: Order): Order[] {
  const pso = promote(spo, PREDICATE);
  const osp = promote(spo, OBJECT);
  return [spo, pso, osp, promote(osp, PREDICATE)];
}

/** SPO, PSO, OSP and POS. */
export const TRIPLE_ORDERS: readonly Order[] = family(define([SUBJECT, PREDICATE, OBJECT]));
const graphLast = family(define([SUBJECT, PREDICATE, OBJECT, GRAPH]));
/** The same four with the graph last, and then with the graph first. */
export const QUAD_ORDERS: readonly Order[] = [...graphLast, ...graphLast.map((order) => promote(order, GRAPH))];
export const ORDERS: readonly Order[] = orders;

/** How to read the patterns that have certain positions bound. */
export interface Access {
  readonly order: Order;
  /** How many of the order's columns are bound. */
  readonly depth: number;
  readonly free: readonly Position[];
  /** The orders that give the same rows in the same sequence, `order` among them. */
  readonly equivalents: readonly Order[];
}

export const GRAPH_BIT: PositionSet = 1 << GRAPH;

const NO_PREFERENCE = 4;

/** By bound positions, and then by the position that is wanted first. */
function accessTable(candidates: readonly Order[]): Access[][] {
  return Array.from({ length: 1 << candidates[0].positions.length }, (_, bound) => {
    const fitting = candidates.flatMap((order) => {
      // A bound graph always leads, so that a source of one graph can fix the first column.
      if (bound & GRAPH_BIT && order.positions[0] !== GRAPH) return [];
      const free = order.positions.filter((position) => (bound & (1 << position)) === 0);
      const depth = order.positions.length - free.length;
      return free.every((position, i) => order.positions[depth + i] === position) ? [{ order, depth, free }] : [];
    });
    return [SUBJECT, PREDICATE, OBJECT, GRAPH, NO_PREFERENCE].map((first) => {
      const chosen = fitting.find(({ free }) => free[0] === first) ?? fitting[0];
      const alike = fitting.filter(({ free }) => free.every((position, i) => position === chosen.free[i]));
      return { ...chosen, equivalents: alike.map(({ order }) => order) };
    });
  });
}

const tripleAccesses = accessTable(TRIPLE_ORDERS);
const temporaryAccesses = tripleAccesses.map((accesses) =>
  accesses.map((access) => ({ ...access, order: orderLedBy(1 << PREDICATE, access) })),
);
const quadAccesses = accessTable(QUAD_ORDERS);

/** Ignores the graph position. */
export function tripleAccess(bound: PositionSet, first?: Position): Access {
  return tripleAccesses[bound & ~GRAPH_BIT][first ?? NO_PREFERENCE];
}

/** A temporary graph sorts each order that is read. Plans read those that the predicate leads anyway, so they come first. */
export function temporaryAccess(bound: PositionSet, first?: Position): Access {
  return temporaryAccesses[bound & ~GRAPH_BIT][first ?? NO_PREFERENCE];
}

export function quadAccess(bound: PositionSet, first?: Position): Access {
  return quadAccesses[bound][first ?? NO_PREFERENCE];
}

/** Of an access's orders, the one that starts with most of the given positions. */
export function orderLedBy(leaders: PositionSet, { order, equivalents }: Access): Order {
  let best = order;
  let longest = 0;
  for (const candidate of equivalents) {
    let length = 0;
    while (length < candidate.positions.length && leaders & (1 << candidate.positions[length])) length++;
    if (length > longest) {
      best = candidate;
      longest = length;
    }
  }
  return best;
}

/**
 * Sorts triples or quads, given by position, into each of their orders, and gives `use` the columns as that order's tree
 * has them. Only the first order takes a full sort; each other takes one pass over its parent. All columns go back to
 * the `supply`, so an order's last only while it is used. A `use` that returns false ends it all.
 */
export function* inEachOrder(
  rows: Columns,
  use: (order: Order, rows: Columns) => Steps<boolean | void>,
  supply: ColumnSupply = FRESH_COLUMNS,
): Steps {
  const candidates = rows.length === 3 ? TRIPLE_ORDERS : QUAD_ORDERS;
  // Rows that are in order already are shared with the parent, which may still need them.
  function* visit(order: Order, sorted: Columns, isShared: boolean): Steps<boolean> {
    const columns = order.positions.map((position) => sorted[position]);
    if ((yield* use(order, columns)) === false) return false;
    const children = candidates.filter(({ parent }) => parent === order);
    for (const child of children) {
      const keepsRows = isShared || child !== children.at(-1);
      const resorted = yield* sortByColumn(sorted, child.positions[0], supply, keepsRows);
      if (!(yield* visit(child, resorted, keepsRows && resorted === sorted))) return false;
    }
    if (children.length === 0 && !isShared) supply.release(sorted);
    return true;
  }
  yield* visit(candidates[0], yield* sortDistinct(rows, rows.length, supply), false);
}

export interface TermKinds {
  kind(id: Id): Kind;
}

/** What an order's tree keeps after the keys: a column of the objects' kinds, or none. */
export function* kindColumns(order: Order, rows: Columns, terms: TermKinds, supply: ColumnSupply): Steps<Columns> {
  if (!order.keepsKinds) return [];
  const objects = rows[order.positions.indexOf(OBJECT)];
  const [kinds] = supply.take(1, objects.length);
  yield* overRows(objects.length, (from, to) => {
    for (let i = from; i < to; i++)
      kinds[i] = i > 0 && objects[i] === objects[i - 1] ? kinds[i - 1] : terms.kind(objects[i]);
  });
  return [kinds];
}
