/** Where a search starts, and how far it reads before it lists what it has found. See docs/paths.md. */
import { PAUSE, type Task } from '../../eval/batch.js';
import { pausing } from '../../eval/forms/chunks.js';
import { HeldMemory } from '../../eval/held-memory.js';
import { KeyTable } from '../../eval/tables/key-table.js';
import { neighbours, type Automaton, type Stage, type State } from '../match/automaton.js';
import { itemsOf } from '../match/candidates.js';
import { isNode, isSame, type Graph, type Item } from '../match/graph.js';
import { Front, horizonOf, type Anchor, type Seed } from './front.js';
import { Region } from './region.js';
import { FIRST_BUDGET, SEEDS_PER_BATCH } from './tuning.js';
import { walk, type Lengths, type Matches, type WalkOptions } from './walk.js';

/** Matches that are at most so much longer than the shortest are sought a batch of seeds at a time. */
const EAGER_MOVES = 2;

/** A nested path of so few steps, its origin included, is walked straight through the indexes. */
const SHORT_PATH = 5;

/** All matches, shortest first. */
export function* search(automaton: Automaton, graph: Graph, acyclic: boolean): Matches {
  const { shortest, steps } = automaton;
  if (shortest === Infinity) return;
  const stages = mostSelective(automaton.stages);
  const [{ position, count }] = stages;
  const gaps = steps.flatMap(({ gap }, i) => (gap ? [i] : []));
  let least = shortest;

  // The shortest matches need not wait until all seeds have been read. But between two gaps, a step may match one path
  // in two places, and so in two batches.
  if (count > SEEDS_PER_BATCH && (gaps.every((gap) => gap > position) || gaps.every((gap) => gap <= position))) {
    const parities = new Set([...automaton.accepting].map(({ depth }) => depth % 2));
    for (; least <= shortest + EAGER_MOVES; least++) {
      if (!parities.has(least % 2)) continue;
      for (const batch of batchesOf(seedsOf(stages[0], graph), graph)) {
        const anchor = { position, count: batch.length, seeds: batch.values() };
        yield* explore(automaton, graph, [anchor], { least, most: least }, { acyclic });
        yield [];
      }
      if (gaps.length === 0) return;
    }
  }
  const anchors = stages.map((stage) => anchorOf(stage, graph));
  yield* explore(automaton, graph, anchors, { least, most: gaps.length === 0 ? least : Infinity }, { acyclic });
}

/** Shows `visit` the last item of each match that starts with `origin`, shortest first, until it returns true. */
export function* visitEnds(
  automaton: Automaton,
  graph: Graph,
  origin: Item,
  visit: (end: Item) => boolean,
): Task<void> {
  const { shortest, steps, states, stages } = automaton;
  if (shortest === Infinity) return;
  if (steps.length <= SHORT_PATH && !steps.some(({ gap }) => gap)) {
    return void (yield* descend(graph, states[0], origin, undefined, visit));
  }
  const given: Anchor = { position: 0, count: 1, seeds: [[states[0], origin] as const].values(), isGiven: true };
  const anchors = [given, anchorOf(mostSelective(stages.slice(1))[0], graph)];
  for (const match of explore(automaton, graph, anchors, { least: shortest, most: Infinity }, { origin })) {
    if (match.length === 0) yield PAUSE;
    else if (visit(match[match.length - 1])) return;
  }
}

/** Tells whether `visit` has had enough. A short path has two arcs at most, so only the one before can repeat. */
function* descend(
  graph: Graph,
  from: State,
  item: Item,
  used: Item | undefined,
  visit: (end: Item) => boolean,
): Task<boolean> {
  const [to] = from.next;
  for (const next of neighbours(graph, item, from, to, true)) {
    if (graph.isDue()) yield PAUSE;
    if (used !== undefined && isSame(next, used)) continue;
    if (!(to.filter.known(next) ?? (yield* to.filter.decide(next)))) continue;
    if (to.next.length === 0 ? visit(next) : yield* descend(graph, to, next, isNode(next) ? used : next, visit))
      return true;
  }
  return false;
}

/** Spreads from the anchors in rounds. After each, it lists the matches of the lengths that are now known in full. */
function* explore(
  automaton: Automaton,
  graph: Graph,
  anchors: readonly Anchor[],
  lengths: Lengths,
  options: WalkOptions,
): Matches {
  const memory = new HeldMemory(graph.execution);
  try {
    const region = new Region(automaton, memory);
    const fronts = anchors.map((anchor, i) => new Front(anchor, i, region, graph));
    for (let budget = FIRST_BUDGET, { least } = lengths; least <= lengths.most && least < Infinity; budget *= 2) {
      for (const front of fronts) {
        const isWorthwhile = front === fronts[0] || (front.anchor.count <= budget && horizonOf(fronts) < lengths.most);
        if (isWorthwhile) yield* pausing(front.advance(budget, lengths.most));
      }
      const most = Math.min(horizonOf(fronts), lengths.most);
      if (most < least) continue;
      yield* walk(region, graph, { least, most }, options);
      least = most + 1;
    }
  } finally {
    memory.release();
  }
}

function mostSelective(stages: readonly Stage[]): Stage[] {
  return stages.toSorted((a, b) => a.count - b.count).slice(0, 2);
}

function anchorOf(stage: Stage, graph: Graph): Anchor {
  return { position: stage.position, count: stage.count, seeds: seedsOf(stage, graph) };
}

function* seedsOf({ states }: Stage, graph: Graph): Generator<Seed, void> {
  for (const { state, candidates } of states) for (const item of itemsOf(candidates, graph)) yield [state, item];
}

/** No seed is in two of them. */
function* batchesOf(seeds: Iterable<Seed>, graph: Graph): Generator<Seed[], void> {
  const memory = new HeldMemory(graph.execution);
  try {
    const nodes = new KeyTable(1, memory);
    let batch: Seed[] = [];
    let read = 0;
    for (const seed of seeds) {
      const known = nodes.size;
      if (!isNode(seed[1]) || nodes.addId(seed[1]) === known) batch.push(seed);
      if (++read % SEEDS_PER_BATCH > 0) continue;
      yield batch;
      batch = [];
    }
    yield batch;
  } finally {
    memory.release();
  }
}
