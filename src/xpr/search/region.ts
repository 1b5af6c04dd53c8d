import type { HeldMemory } from '../../eval/held-memory.js';
import { KeyTable } from '../../eval/tables/key-table.js';
import { UNBOUND } from '../../terms/ids.js';
import type { Automaton, State } from '../match/automaton.js';
import { isNode, type Item } from '../match/graph.js';

/** The number of an item in a state that takes it. */
export type Vertex = number;

/** An array of up to 64 bytes is cheap to make, and most regions of nested paths are tiny. */
const LEAST_ROOM = 16;

/** Each vertex's edges in one direction, as linked lists. Edges are numbered from 1, and 0 ends a list. */
class Edges {
  count = 0;
  /** By vertex. */
  first = new Uint32Array(0);
  /** By edge. */
  next = new Uint32Array(0);
  target = new Uint32Array(0);

  constructor(private readonly memory: HeldMemory) {}

  makeRoom(vertices: number): void {
    this.first = this.memory.grow(this.first, vertices);
  }

  add(from: Vertex, to: Vertex): void {
    const edge = ++this.count;
    if (edge >= this.next.length) {
      this.next = this.memory.grow(this.next, edge + LEAST_ROOM - 1);
      this.target = this.memory.grow(this.target, edge + LEAST_ROOM - 1);
    }
    this.next[edge] = this.first[from];
    this.target[edge] = to;
    this.first[from] = edge;
  }
}

const key = [new Uint32Array(1), new Uint32Array(1), new Uint32Array(1)];

/** The part of the product of the graph and the automaton that has been read. */
export class Region {
  /** How many vertices it has. */
  size = 0;
  readonly forwards: Edges;
  readonly backwards: Edges;
  /** By vertex: bits for whoever explores the region. */
  marks = new Uint8Array(0);
  /** A node is a subject without a predicate. */
  readonly #items: KeyTable;
  /** By vertex. */
  #states = new Uint32Array(0);
  #itemNumbers = new Uint32Array(0);
  /** Each item's few vertices as a linked list, where a link is a vertex plus one: its head, and then by vertex. */
  #latest = new Uint32Array(0);
  #earlier = new Uint32Array(0);

  constructor(
    readonly automaton: Automaton,
    readonly memory: HeldMemory,
  ) {
    this.forwards = new Edges(memory);
    this.backwards = new Edges(memory);
    this.#items = new KeyTable(3, memory);
  }

  /** Adds it, if it is new. */
  vertex(state: State, item: Item): Vertex {
    key[0][0] = isNode(item) ? item : item[0];
    key[1][0] = isNode(item) ? UNBOUND : item[1];
    key[2][0] = isNode(item) ? UNBOUND : item[2];
    const number = this.#items.addFirst(key);
    if (this.size === this.marks.length) this.#makeRoom();
    for (let link = this.#latest[number]; link !== 0; link = this.#earlier[link - 1]) {
      if (this.#states[link - 1] === state.index) return link - 1;
    }
    const vertex = this.size++;
    this.#states[vertex] = state.index;
    this.#itemNumbers[vertex] = number;
    this.#earlier[vertex] = this.#latest[number];
    this.#latest[number] = vertex + 1;
    return vertex;
  }

  #makeRoom(): void {
    const { memory } = this;
    const length = Math.max(LEAST_ROOM, 2 * this.size);
    this.forwards.makeRoom(length);
    this.backwards.makeRoom(length);
    this.marks = memory.grow(this.marks, length);
    this.#states = memory.grow(this.#states, length);
    this.#itemNumbers = memory.grow(this.#itemNumbers, length);
    this.#earlier = memory.grow(this.#earlier, length);
    this.#latest = memory.grow(this.#latest, length);
  }

  connect(earlier: Vertex, later: Vertex): void {
    this.forwards.add(earlier, later);
    this.backwards.add(later, earlier);
  }

  stateOf(vertex: Vertex): State {
    return this.automaton.states[this.#states[vertex]];
  }

  /** The same for all vertices of one item, and less than `size`. */
  itemNumberOf(vertex: Vertex): number {
    return this.#itemNumbers[vertex];
  }

  itemOf(vertex: Vertex): Item {
    const number = this.itemNumberOf(vertex);
    const { keys } = this.#items;
    return keys[1][number] === UNBOUND ? keys[0][number] : [keys[0][number], keys[1][number], keys[2][number]];
  }
}
