import { groupBy } from '../../common/group-by.js';
import { inStrides, newColumn, type Batches, type Task } from '../../eval/batch.js';
import { HeldMemory } from '../../eval/held-memory.js';
import { sharedArcs } from '../../eval/paths/arcs.js';
import type { State } from '../../eval/paths/automaton.js';
import type { RoutineContext } from '../../eval/routine.js';
import { KeyTable, NOT_FOUND } from '../../eval/tables/key-table.js';
import type { Id } from '../../terms/ids.js';
import { arcsLeadingTo, explore, type Move } from './explored.js';
import { END, GleenRoutine, START, type Walk } from './routine.js';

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
    const arcsOf = sharedArcs(graph);
    const moves = states.map((state) =>
      state.moves.map(({ step, to }): Move => ({ arcs: arcsOf(step), predicate: step.predicate, to })),
    );
    for (const [origin, inputs] of groupBy(rows.keys(), (input) => origins?.[input])) {
      const memory = new HeldMemory(execution);
      try {
        const starts = origin === undefined ? allOrigins(moves[0]) : [Uint32Array.of(origin)];
        const explored = yield* explore(starts, moves, memory);
        for (const input of inputs) {
          const held = new HeldMemory(execution);
          try {
            const ends = yield* endsOfMatches(explored.vertices, states, targets?.[input], held);
            const { size, keys } = yield* arcsLeadingTo(ends, explored, held);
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

function* allOrigins(moves: readonly Move[]): Iterable<Uint32Array> {
  for (const { arcs } of moves) yield* arcs.origins();
}

/** The vertices in an accepting state, or just those of them at `target`. */
function* endsOfMatches(
  vertices: KeyTable,
  states: readonly State[],
  target: Id | undefined,
  memory: HeldMemory,
): Task<KeyTable> {
  const ends = new KeyTable(1, memory);
  if (target === undefined) {
    yield* inStrides(vertices.size, (start, end) => {
      for (let vertex = start; vertex < end; vertex++) if (states[vertices.keys[1][vertex]].accepts) ends.addId(vertex);
    });
    return ends;
  }
  for (const [state, { accepts }] of states.entries()) {
    const [vertex] = accepts ? vertices.find([Uint32Array.of(target), Uint32Array.of(state)], 1) : [NOT_FOUND];
    if (vertex !== NOT_FOUND) ends.addId(vertex);
  }
  return ends;
}
