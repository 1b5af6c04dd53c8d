import { BATCH_SIZE, inStrides, newColumn, PAUSE, type Batch, type Task } from '../../eval/batch.js';
import type { HeldMemory } from '../../eval/held-memory.js';
import type { Arcs } from '../../eval/paths/arcs.js';
import { columnOf } from '../../eval/rows.js';
import { KeyTable, NOT_FOUND } from '../../eval/tables/key-table.js';
import { RowBuffer } from '../../eval/tables/row-buffer.js';
import { indexRows, type RowIndex } from '../../eval/tables/row-index.js';
import type { Id } from '../../terms/ids.js';

export interface Move {
  readonly arcs: Arcs;
  readonly predicate: Id;
  readonly to: number;
}

/** All that a path's search meets. A vertex is a node in a state of the path's automaton, and goes by its number. */
export interface Explored {
  /** The keys are a node and a state. */
  readonly vertices: KeyTable;
  readonly arcs: Batch;
  readonly arcsByEnd: RowIndex;
}

/** The columns of `Explored.arcs`. */
const FROM = 0;
const PREDICATE = 1;
const TO = 2;

/** Searches breadth first, so the vertices are their own queue. */
export function* explore(
  starts: Iterable<Uint32Array>,
  moves: readonly (readonly Move[])[],
  memory: HeldMemory,
): Task<Explored> {
  const vertices = new KeyTable(2, memory);
  for (const run of starts) {
    yield* inStrides(run.length, (from, to) => vertices.add([run.subarray(from), newColumn(to - from)], to - from));
    yield PAUSE;
  }
  const arcs = new RowBuffer([FROM, PREDICATE, TO], memory);
  for (let next = 0; next < vertices.size;) {
    const lists: number[][] = [[], [], [], []];
    const [froms, predicates, nodes, states] = lists;
    for (const end = Math.min(vertices.size, next + BATCH_SIZE); next < end && nodes.length < BATCH_SIZE; next++) {
      for (const move of moves[vertices.keys[1][next]]) {
        move.arcs.follow(vertices.keys[0][next], nodes);
        while (froms.length < nodes.length) {
          froms.push(next);
          predicates.push(move.predicate);
          states.push(move.to);
        }
      }
    }
    for (const [from, predicate, ...vertex] of inColumns(lists)) {
      arcs.append({ length: from.length, columns: [from, predicate, vertices.add(vertex, from.length)] });
      yield PAUSE;
    }
    yield PAUSE;
  }
  return { vertices, arcs, arcsByEnd: yield* indexRows(arcs, [TO], memory) };
}

function* inColumns(lists: readonly (readonly number[])[]): Iterable<Uint32Array[]> {
  for (let start = 0; start < lists[0].length; start += BATCH_SIZE) {
    yield lists.map((list) => Uint32Array.from(list.slice(start, start + BATCH_SIZE)));
  }
}

/**
 * Walks back from where matches end, which leaves out the dead ends.
 * @param useful The vertices where matches end. All that lead to them are added.
 * @returns Keys of near node, predicate and far node.
 */
export function* arcsLeadingTo(useful: KeyTable, explored: Explored, memory: HeldMemory): Task<KeyTable> {
  const { table, starts, rows } = explored.arcsByEnd;
  const [nodes] = explored.vertices.keys;
  const [froms, predicates, tos] = [FROM, PREDICATE, TO].map((slot) => columnOf(explored.arcs, slot));
  const triples = new KeyTable(3, memory);
  for (let next = 0; next < useful.size;) {
    const ends = useful.keys[0].subarray(next, Math.min(useful.size, next + BATCH_SIZE));
    next += ends.length;
    const arriving: number[] = [];
    for (const key of table.find([ends], ends.length)) {
      if (key !== NOT_FOUND) for (let at = starts[key]; at < starts[key + 1]; at++) arriving.push(rows[at]);
    }
    for (const [arcs] of inColumns([arriving])) {
      const from = arcs.map((arc) => froms[arc]);
      useful.add([from], arcs.length);
      const triple = [
        from.map((at) => nodes[at]),
        arcs.map((arc) => predicates[arc]),
        arcs.map((arc) => nodes[tos[arc]]),
      ];
      triples.add(triple, arcs.length);
      yield PAUSE;
    }
    yield PAUSE;
  }
  return triples;
}
