import type { HeldMemory } from '../../eval/held-memory.js';
import { KeyTable } from '../../eval/tables/key-table.js';
import { UNBOUND } from '../../terms/ids.js';
import type { Automaton, State } from '../match/automaton.js';
import { isNode, type Item } from '../match/graph.js';

/** The number of an item in a state that takes it. */
export type Vertex = number;

/** Each vertex's edges in one direction, as linked lists. Edges are numbered from 1, and 0 ends a list. */
export class Edges {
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
    this.next = this.memory.grow(this.next, edge + 1);
    this.target = this.memory.grow(this.target, edge + 1);
    this.next[edge] = this.first[from];
    this.target[edge] = to;
    this.first[from] = edge;
  }
}

const key = [new Uint32Array(1), new Uint32Array(1), new Uint32Array(1)];
const shortKey = key.slice(0, 2);

/** The part of the product of the graph and the automaton that has been read. */
export class Region {
  readonly forwards: Edges;
  readonly backwards: Edges;
  /** By vertex: bits for whoever explores the region. */
  marks = new Uint8Array(0);
  /** A node is a subject without a predicate. */
  readonly #items: KeyTable;
  readonly #vertices: KeyTable;

  constructor(
    readonly automaton: Automaton,
    readonly memory: HeldMemory,
  ) {
    this.forwards = new Edges(memory);
    this.backwards = new Edges(memory);
    this.#items = new KeyTable(3, memory);
    this.#vertices = new KeyTable(2, memory);
  }

  get size(): number {
    return this.#vertices.size;
  }

  /** Adds it, if it is new. */
  vertex(state: State, item: Item): Vertex {
    key[0][0] = isNode(item) ? item : item[0];
    key[1][0] = isNode(item) ? UNBOUND : item[1];
    key[2][0] = isNode(item) ? UNBOUND : item[2];
    key[0][0] = this.#items.add(key, 1)[0];
    key[1][0] = state.index;
    const vertex = this.#vertices.add(shortKey, 1)[0];
    this.forwards.makeRoom(vertex + 1);
    this.backwards.makeRoom(vertex + 1);
    this.marks = this.memory.grow(this.marks, vertex + 1);
    return vertex;
  }

  connect(earlier: Vertex, later: Vertex): void {
    this.forwards.add(earlier, later);
    this.backwards.add(later, earlier);
  }

  stateOf(vertex: Vertex): State {
    return this.automaton.states[this.#vertices.keys[1][vertex]];
  }

  /** The same for all vertices of one item, and less than `size`. */
  itemNumberOf(vertex: Vertex): number {
    return this.#vertices.keys[0][vertex];
  }

  itemOf(vertex: Vertex): Item {
    const number = this.itemNumberOf(vertex);
    const [subjects, predicates, objects] = this.#items.keys;
    return predicates[number] === UNBOUND ? subjects[number] : [subjects[number], predicates[number], objects[number]];
  }
}
