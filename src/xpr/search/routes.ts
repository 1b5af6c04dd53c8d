import { PAUSE, type Task } from '../../eval/batch.js';
import type { HeldMemory } from '../../eval/held-memory.js';
import { isSame, type Graph, type Item } from '../match/graph.js';
import type { Region, Vertex } from './region.js';

/** An item, with all the states that the items before it can have led to. So a sequence is walked only once. */
export interface Place {
  readonly item: Item;
  readonly itemNumber: number;
  readonly vertices: readonly Vertex[];
  /** The fewest moves to the end of a match, were items free to repeat. */
  readonly distance: number;
  successors?: readonly Place[];
}

const BYTES_PER_PLACE = 240;
const BYTES_PER_SUCCESSOR = 8;

/** The ways through a region that lead to the end of a match. */
export class Routes {
  readonly #region: Region;
  readonly #memory: HeldMemory;
  /** By vertex: its distance plus one, or 0 if it leads nowhere. */
  readonly #ranks: Uint32Array;
  readonly #queue: Uint32Array;
  readonly #isQueued: Uint32Array;
  readonly #places = new Map<Vertex | string, Place>();
  /** How many edges `detour` has followed. */
  work = 0;

  constructor(region: Region, memory: HeldMemory) {
    this.#region = region;
    this.#memory = memory;
    this.#ranks = memory.column(region.size);
    this.#queue = memory.column(region.size);
    this.#isQueued = memory.column(region.size);
  }

  /** Measures the distances, and gives the places where a match can start, nearest to its end first. */
  *starts(graph: Graph, origin: Item | undefined): Task<Place[]> {
    const [region, ranks, queue] = [this.#region, this.#ranks, this.#queue];
    const { first, next, target } = region.backwards;
    const starts: Place[] = [];
    let length = 0;
    for (let vertex = 0; vertex < region.size; vertex++) {
      if (region.automaton.accepting.has(region.stateOf(vertex))) ranks[(queue[length++] = vertex)] = 1;
    }
    for (let head = 0; head < length; head++) {
      const vertex = queue[head];
      if (region.stateOf(vertex).index === 0 && (origin === undefined || isSame(origin, region.itemOf(vertex)))) {
        starts.push(this.#place([vertex]));
      }
      for (let edge = first[vertex]; edge !== 0; edge = next[edge]) {
        if (ranks[target[edge]] === 0) ranks[(queue[length++] = target[edge])] = ranks[vertex] + 1;
      }
      if (graph.isDue()) yield PAUSE;
    }
    return starts;
  }

  /** Nearest to the end first. */
  successorsOf(place: Place): readonly Place[] {
    if (place.successors) return place.successors;
    const { first, next, target } = this.#region.forwards;
    const byItem = new Map<number, Vertex[]>();
    for (const vertex of place.vertices) {
      for (let edge = first[vertex]; edge !== 0; edge = next[edge]) {
        if (this.#ranks[target[edge]] === 0) continue;
        const item = this.#region.itemNumberOf(target[edge]);
        const vertices = byItem.get(item);
        if (!vertices) byItem.set(item, [target[edge]]);
        else if (!vertices.includes(target[edge])) vertices.push(target[edge]);
      }
    }
    this.#memory.add(byItem.size * BYTES_PER_SUCCESSOR);
    const successors = Array.from(byItem.values(), (vertices) => this.#place(vertices));
    return (place.successors = successors.sort((a, b) => a.distance - b.distance || a.itemNumber - b.itemNumber));
  }

  /** The fewest moves from a place to the end of a match that keep clear of some items. */
  detour(place: Place, isBarred: (itemNumber: number) => boolean): number {
    const [region, ranks, queue, isQueued] = [this.#region, this.#ranks, this.#queue, this.#isQueued];
    const { first, next, target } = region.forwards;
    queue.set(place.vertices);
    let length = place.vertices.length;
    let [head, endOfLevel, distance] = [0, length, 0];
    for (; head < length; head++) {
      if (head === endOfLevel) [endOfLevel, distance] = [length, distance + 1];
      if (ranks[queue[head]] === 1) break;
      for (let edge = first[queue[head]]; edge !== 0; edge = next[edge], this.work++) {
        const vertex = target[edge];
        if (ranks[vertex] === 0 || isQueued[vertex] || isBarred(region.itemNumberOf(vertex))) continue;
        if (!place.vertices.includes(vertex)) isQueued[(queue[length++] = vertex)] = 1;
      }
    }
    for (let i = 0; i < length; i++) isQueued[queue[i]] = 0;
    return head < length ? distance : Infinity;
  }

  #place(vertices: Vertex[]): Place {
    const key = vertices.length === 1 ? vertices[0] : vertices.sort((a, b) => a - b).join();
    let place = this.#places.get(key);
    if (!place) {
      this.#memory.add(BYTES_PER_PLACE);
      const distance = vertices.reduce((least, vertex) => Math.min(least, this.#ranks[vertex] - 1), Infinity);
      const [item, itemNumber] = [this.#region.itemOf(vertices[0]), this.#region.itemNumberOf(vertices[0])];
      this.#places.set(key, (place = { item, itemNumber, vertices, distance, successors: undefined }));
    }
    return place;
  }
}
