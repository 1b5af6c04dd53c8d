import { PAUSE, type Task } from '../../eval/batch.js';
import { OBJECT } from '../../store/quad-source.js';
import { needsResource, neighbours, type State } from '../match/automaton.js';
import type { Arc, Graph, Item } from '../match/graph.js';
import type { Region, Vertex } from './region.js';

export type Seed = readonly [State, Item];

/** The candidates of one step, from which a search spreads. */
export interface Anchor {
  readonly position: number;
  /** An upper bound. */
  readonly count: number;
  readonly seeds: Iterator<Seed>;
  /** The seeds need not pass their filter. */
  readonly isGiven?: boolean;
}

/** Marks of a vertex whose edges in that direction are all in the region. The higher bits are the sweeps'. */
const READ_FORWARDS = 1;
const READ_BACKWARDS = 2;

/** A breadth-first search in one direction, which reads what it passes into the region. */
class Sweep {
  #queue = new Uint32Array(0);
  #length = 0;
  #head = 0;
  #endOfLevel = 0;
  #level = -1;

  constructor(
    private readonly region: Region,
    private readonly graph: Graph,
    private readonly forwards: boolean,
    private readonly mark: number,
  ) {}

  /** The region holds every walk from the seeds that has no more moves than this. */
  get radius(): number {
    if (this.#head === this.#length) return Infinity;
    return this.#head === this.#endOfLevel ? this.#level + 1 : this.#level;
  }

  visit(vertex: Vertex): void {
    const { region } = this;
    if (region.marks[vertex] & this.mark) return;
    region.marks[vertex] |= this.mark;
    if (this.#length === this.#queue.length) this.#queue = region.memory.grow(this.#queue, region.marks.length);
    this.#queue[this.#length++] = vertex;
  }

  /** Goes on until it has the radius, or has looked at `budget` items. A hub that would take it past that must wait. */
  *advance(budget: number, radius: number): Task<void> {
    const { region, graph, forwards } = this;
    const [isRead, isReadBack] = forwards ? [READ_FORWARDS, READ_BACKWARDS] : [READ_BACKWARDS, READ_FORWARDS];
    const edges = forwards ? region.forwards : region.backwards;
    for (let left = budget; left > 0 && this.radius < radius; left--) {
      const vertex = this.#queue[this.#head];
      if (!(region.marks[vertex] & isRead)) {
        const from = region.stateOf(vertex);
        const states = forwards ? from.next : from.previous;
        const lists = this.#neighboursOf(vertex, states, left);
        if (!lists) return;
        for (let i = 0; i < states.length; i++) {
          const { filter } = states[i];
          // Arcs to literals are the commonest dead ends.
          const skipsLiterals = needsResource(states[i]);
          left -= lists[i].length;
          for (let at = 0; at < lists[i].length; at++) {
            const next = lists[i][at];
            if (graph.isDue()) yield PAUSE;
            if (!(filter.known(next) ?? (yield* filter.decide(next)))) continue;
            if (skipsLiterals && graph.isLiteral((next as Arc)[OBJECT])) continue;
            const other = region.vertex(states[i], next);
            if (region.marks[other] & isReadBack) continue;
            if (forwards) region.connect(vertex, other);
            else region.connect(other, vertex);
          }
        }
        region.marks[vertex] |= isRead;
      }
      if (this.#head++ === this.#endOfLevel) {
        this.#level++;
        this.#endOfLevel = this.#length;
      }
      for (let edge = edges.first[vertex]; edge !== 0; edge = edges.next[edge]) this.visit(edges.target[edge]);
      if (graph.isDue()) yield PAUSE;
    }
  }

  /** For each state, unless one has more than `most`. */
  #neighboursOf(vertex: Vertex, states: readonly State[], most: number): Item[][] | undefined {
    const { region } = this;
    const lists: Item[][] = [];
    for (let i = 0; i < states.length; i++) {
      lists.push(neighbours(this.graph, region.itemOf(vertex), region.stateOf(vertex), states[i], this.forwards, most));
      if (lists[i].length > most) return undefined;
    }
    return lists;
  }
}

/** Spreads from an anchor towards both ends of the path. */
export class Front {
  readonly #ahead: Sweep;
  readonly #behind: Sweep;
  #isSeeded = false;

  /** `number` is 0 or 1, and tells a region's fronts apart. */
  constructor(
    readonly anchor: Anchor,
    number: number,
    private readonly region: Region,
    private readonly graph: Graph,
  ) {
    this.#ahead = new Sweep(region, graph, true, 4 << (2 * number));
    this.#behind = new Sweep(region, graph, false, 8 << (2 * number));
  }

  get ahead(): number {
    return this.#isSeeded ? this.#ahead.radius : -Infinity;
  }

  get behind(): number {
    return this.#isSeeded ? this.#behind.radius : -Infinity;
  }

  *advance(budget: number, radius: number): Task<void> {
    if (!this.#isSeeded) yield* this.#seed();
    yield* this.#ahead.advance(budget, radius);
    yield* this.#behind.advance(budget, radius);
  }

  *#seed(): Task<void> {
    const { seeds, isGiven } = this.anchor;
    for (let seed = seeds.next(); !seed.done; seed = seeds.next()) {
      const [state, item] = seed.value;
      if (this.graph.isDue()) yield PAUSE;
      if (!isGiven && !(state.filter.known(item) ?? (yield* state.filter.decide(item)))) continue;
      const vertex = this.region.vertex(state, item);
      if (state.next.length > 0) this.#ahead.visit(vertex);
      if (state.previous.length > 0) this.#behind.visit(vertex);
    }
    this.#isSeeded = true;
  }
}

/** The region holds every match of this length or less. Two fronts that face each other each cover a part of it. */
export function horizonOf(fronts: readonly Front[]): number {
  const alone = Math.max(...fronts.map(({ ahead, behind }) => Math.min(ahead, behind)));
  if (fronts.length < 2 || fronts.some(({ ahead }) => ahead < 0)) return alone;
  const [first, last] = fronts.toSorted((a, b) => a.anchor.position - b.anchor.position);
  return Math.max(alone, Math.min(first.behind, first.ahead + last.behind, last.ahead));
}
