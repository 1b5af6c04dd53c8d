import { groupBy } from '../../common/group-by.js';
import { BATCH_SIZE, newColumn, PAUSE, type Batches, type Task } from '../../eval/batch.js';
import { HeldMemory } from '../../eval/held-memory.js';
import { Arcs } from '../../eval/paths/arcs.js';
import type { RoutineContext } from '../../eval/routine.js';
import { KeyTable } from '../../eval/tables/key-table.js';
import type { Id } from '../../terms/ids.js';
import { END, GleenRoutine, START, type Walk } from './routine.js';

/** Roughly what the arrays and maps of a search hold for each vertex and each arc. */
const BYTES_PER_ENTRY = 96;

/** A node in a state of the path's automaton. */
interface Vertex {
  readonly node: Id;
  readonly state: number;
  readonly arrivals: { readonly from: Vertex; readonly predicate: Id }[];
}

interface Move {
  readonly arcs: Arcs;
  readonly predicate: Id;
  readonly to: number;
}

/** `gleen:Subgraph`. Its arguments are the start, the path, the end, and then a subject, a predicate and an object. */
export class Subgraph extends GleenRoutine {
  readonly name = 'gleen:Subgraph';
  /** Which of its start and end it waits for, since the query binds them. It binds neither itself. */
  awaited: readonly number[] = [];

  alwaysBinds(index: number): boolean {
    return index > END;
  }

  override unmetNeed(bound: readonly boolean[]): string | undefined {
    const missing = this.awaited.find((index) => !bound[index]);
    return missing === undefined
      ? super.unmetNeed(bound)
      : `nothing binds its ${missing === START ? 'start' : 'end'} first`;
  }

  protected *walk(walk: Walk, { execution }: RoutineContext): Batches {
    const { rows, origins, targets, backwards, states, graph } = walk;
    const moves = states.map((state) =>
      state.moves.map(({ step, to }): Move => ({ arcs: new Arcs(step, graph), predicate: step.predicate, to })),
    );
    const accepting = [...states.keys()].filter((state) => states[state].accepts);
    for (const [origin, inputs] of groupBy(rows.keys(), (input) => origins?.[input])) {
      const memory = new HeldMemory(execution);
      try {
        const starts =
          origin === undefined ? moves[0].flatMap(({ arcs }) => [...arcs.origins()]) : [Uint32Array.of(origin)];
        const reached = yield* explore(starts, moves, memory);
        for (const input of inputs) {
          const ends = targets
            ? accepting.flatMap((state) => reached.get(keyOf(targets[input], state, moves)) ?? [])
            : [...reached.values()].filter(({ state }) => states[state].accepts);
          const held = new HeldMemory(execution);
          try {
            const { size, keys } = yield* arcsLeadingTo(ends, held);
            const triples = backwards ? keys.toReversed() : keys;
            yield {
              length: size,
              columns: [undefined, undefined, undefined, ...triples, newColumn(size).fill(rows[input])],
            };
          } finally {
            held.release();
          }
        }
      } finally {
        memory.release();
      }
    }
  }
}

function keyOf(node: Id, state: number, states: readonly unknown[]): number {
  return node * states.length + state;
}

/** Every vertex that a start leads to, with the arcs that arrive there. */
function* explore(
  starts: readonly Uint32Array[],
  moves: readonly (readonly Move[])[],
  memory: HeldMemory,
): Task<Map<number, Vertex>> {
  const vertices = new Map<number, Vertex>();
  function vertexOf(node: Id, state: number): Vertex {
    const key = keyOf(node, state, moves);
    let vertex = vertices.get(key);
    if (!vertex) vertices.set(key, (vertex = { node, state, arrivals: [] }));
    return vertex;
  }

  for (const run of starts) for (const node of run) vertexOf(node, 0);
  let visited = 0;
  for (const from of vertices.values()) {
    for (const { arcs, predicate, to } of moves[from.state]) {
      const nodes: Id[] = [];
      arcs.follow(from.node, nodes);
      memory.add((1 + nodes.length) * BYTES_PER_ENTRY);
      for (const node of nodes) vertexOf(node, to).arrivals.push({ from, predicate });
    }
    if (++visited % BATCH_SIZE === 0) yield PAUSE;
  }
  return vertices;
}

/** Walks back from where matches end, which leaves out the dead ends. The keys are near node, predicate and far node. */
function* arcsLeadingTo(ends: readonly Vertex[], memory: HeldMemory): Task<KeyTable> {
  const triples = new KeyTable(3, memory);
  const useful = new Set(ends);
  let columns: Id[][] = [[], [], []];
  function flush(): void {
    triples.add(
      columns.map((column) => Uint32Array.from(column)),
      columns[0].length,
    );
    columns = [[], [], []];
  }

  for (const { node, arrivals } of useful) {
    for (const { from, predicate } of arrivals) {
      useful.add(from);
      columns[0].push(from.node);
      columns[1].push(predicate);
      if (columns[2].push(node) < BATCH_SIZE) continue;
      flush();
      yield PAUSE;
    }
  }
  flush();
  return triples;
}
