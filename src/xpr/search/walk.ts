import { pausing } from '../../eval/forms/chunks.js';
import { HeldMemory } from '../../eval/held-memory.js';
import { isNode, type Graph, type Item } from '../match/graph.js';
import type { Region } from './region.js';
import { Routes, type Place } from './routes.js';

/** The items of each match. An empty list is a pause. */
export type Matches = Generator<readonly Item[], void, void>;

export interface Lengths {
  readonly least: number;
  readonly most: number;
}

export interface WalkOptions {
  /** No node may repeat. */
  readonly acyclic?: boolean;
  /** The first item, for a path inside a condition. */
  readonly origin?: Item;
}

interface Frame {
  readonly place: Place;
  /** How many of its successors have been tried. */
  tried: number;
  /** No match that starts like this, and is too long for now, is shorter. */
  beyond: number;
}

/** Lists the matches in a region by iterative deepening, so that it holds only one path however many there are. */
export function* walk(region: Region, graph: Graph, lengths: Lengths, options: WalkOptions): Matches {
  const memory = new HeldMemory(graph.execution);
  try {
    const routes = new Routes(region, memory);
    const starts = yield* pausing(routes.starts(graph, options.origin));
    const walker = new Walker(routes, graph, memory.column(region.size), options.acyclic ?? false);
    for (let length = lengths.least; length <= lengths.most && length < Infinity;) {
      length = yield* walker.matchesOfLength(starts, length);
    }
  } finally {
    memory.release();
  }
}

class Walker {
  readonly #frames: Frame[] = [];
  /** How many moves to make without meeting a match, before asking whether one is still in reach. */
  #patience: number;

  /** `usedAt` has, by item, how many frames there were with its own, or 0 if the item is free. */
  constructor(
    private readonly routes: Routes,
    private readonly graph: Graph,
    private readonly usedAt: Uint32Array,
    private readonly acyclic: boolean,
  ) {
    this.#patience = usedAt.length;
  }

  /** Returns the next length that is worth trying. */
  *matchesOfLength(starts: readonly Place[], length: number): Generator<readonly Item[], number, void> {
    const { routes, graph, usedAt } = this;
    const frames = this.#frames;
    const root = { tried: 0, beyond: Infinity };
    for (let fruitless = 0; ;) {
      const top = frames.at(-1);
      const parent = top ?? root;
      const place = (top ? routes.successorsOf(top.place) : starts).at(parent.tried++);
      if (graph.isDue()) yield [];
      if (place && usedAt[place.itemNumber] !== 0) continue;

      if (!place || frames.length + place.distance > length) {
        const beyond = Math.min(parent.beyond, frames.length + (place?.distance ?? Infinity));
        if (!top) return beyond;
        this.#backUp(frames.length - 1, beyond, root);
        continue;
      }
      frames.push({ place, tried: 0, beyond: Infinity });
      // An arc comes first only as the origin of a nested path, of which it is no part.
      if (isNode(place.item) ? this.acyclic : top) usedAt[place.itemNumber] = frames.length;
      if (place.distance === 0) fruitless = 0;
      if (frames.length > length) yield frames.map((frame) => frame.place.item);
      else if (++fruitless > this.#patience) {
        yield* this.#leaveDeadEnd(length, root);
        fruitless = 0;
      }
    }
  }

  #backUp(depth: number, beyond: number, root: Pick<Frame, 'beyond'>): void {
    const frames = this.#frames;
    while (frames.length > depth) this.usedAt[(frames.pop() as Frame).place.itemNumber] = 0;
    const parent = frames.at(-1) ?? root;
    parent.beyond = Math.min(parent.beyond, beyond);
  }

  /**
   * Distances ignore what the path has used, so the path may have cut itself off from the end, with exponentially many
   * ways left to try. This backs up to where it did so. It runs seldom enough to cost no more than the walk.
   */
  *#leaveDeadEnd(length: number, root: Pick<Frame, 'beyond'>): Generator<never[], void, void> {
    const { routes, usedAt } = this;
    const workBefore = routes.work;
    let [low, high, beyond] = [0, this.#frames.length, Infinity];
    while (low < high) {
      const depth = (low + high) >> 1;
      const isUsed = (item: number): boolean => usedAt[item] !== 0 && usedAt[item] <= depth + 1;
      const shortest = depth + routes.detour(this.#frames[depth].place, isUsed);
      if (shortest > length) [high, beyond] = [depth, shortest];
      else low = depth + 1;
      yield [];
    }
    this.#patience = routes.work - workBefore;
    if (high < this.#frames.length) this.#backUp(high, beyond, root);
  }
}
