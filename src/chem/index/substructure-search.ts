import { Graph } from '../graph/graph.js';
import { Matcher, type Outcome, SLICE } from '../match/matcher.js';
import type { Pattern, Query } from '../match/query.js';
import { rarestBits, screenEntries } from './screening.js';
import type { Hit, Segment } from './segment.js';

/** The text of an indexed structure, or nothing if its literal is gone. Few queries need it: see `Pattern.confirms`. */
export type TextSource = (id: number) => string | undefined;

/**
 * The structures that match, each once, scored by the share of their atoms that the query covers. A batch comes every few
 * milliseconds, even if empty and even in the middle of one hard match, so that the caller can pause or stop.
 */
export function* searchSubstructure(
  segments: readonly Segment[],
  query: Query,
  textOf: TextSource,
): Generator<Hit[], void> {
  const search = new Search(textOf);
  const screens = query.map(({ screen }) => rarestBits(screen, segments));
  for (const segment of segments) {
    const matched = query.length > 1 ? new Set<number>() : undefined;
    for (let i = 0; i < query.length; i++) {
      search.begin(segment, query[i], screens[i], matched);
      while (!search.run()) yield search.takeHits();
    }
  }
  yield search.takeHits();
}

/** Where a search has got to. Screening, unpacking and confirming are paid for with the matcher's fuel too. */
class Search {
  readonly #textOf: TextSource;
  readonly #matcher = new Matcher();
  readonly #graph = new Graph();
  #hits: Hit[] = [];
  #segment!: Segment;
  #pattern!: Pattern;
  #matched: Set<number> | undefined;
  #candidates: number[] = [];
  #next = 0;
  #midMatch = false;

  constructor(textOf: TextSource) {
    this.#textOf = textOf;
    this.#matcher.fuel = SLICE;
  }

  /** `matched` has the entries that an earlier pattern found. */
  begin(segment: Segment, pattern: Pattern, screen: Int32Array, matched: Set<number> | undefined): void {
    this.#segment = segment;
    this.#pattern = pattern;
    this.#matched = matched;
    this.#candidates = screenEntries(segment, screen);
    this.#next = 0;
    this.#matcher.fuel -= segment.columnWords;
  }

  /** Returns whether the candidates are done with, rather than the slice used up. */
  run(): boolean {
    while (this.#matcher.fuel > 0) {
      if (this.#next === this.#candidates.length) return true;
      const entry = this.#candidates[this.#next];
      const outcome = this.#midMatch ? this.#matcher.run() : this.#match(entry);
      this.#midMatch = outcome === 'paused';
      if (this.#midMatch) break;
      const isHit = outcome === 'found' && this.#isConfirmed(entry);
      if (isHit === undefined) break;
      this.#next++;
      if (isHit) {
        this.#matched?.add(entry);
        this.#hits.push({ id: this.#segment.ids[entry], score: this.#pattern.steps.length / this.#graph.atomCount });
      }
    }
    return false;
  }

  takeHits(): Hit[] {
    const hits = this.#hits;
    this.#hits = [];
    this.#matcher.fuel = SLICE;
    return hits;
  }

  #match(entry: number): Outcome {
    const { unpacker, graphStarts } = this.#segment;
    const { atomCount, admits, steps } = this.#pattern;
    this.#matcher.fuel--;
    if (this.#matched?.has(entry)) return 'absent';
    if (atomCount !== undefined && atomCount !== unpacker.atomCount(graphStarts[entry])) return 'absent';
    unpacker.unpack(graphStarts[entry], this.#graph);
    this.#matcher.fuel -= this.#graph.atomCount;
    if (admits && !admits(this.#graph)) return 'absent';
    this.#matcher.start(steps, this.#graph);
    return this.#matcher.run();
  }

  #isConfirmed(entry: number): boolean | undefined {
    const { confirms } = this.#pattern;
    if (!confirms) return true;
    this.#matcher.fuel -= SLICE / 2;
    const text = this.#textOf(this.#segment.ids[entry]);
    return text !== undefined && confirms(text);
  }
}
