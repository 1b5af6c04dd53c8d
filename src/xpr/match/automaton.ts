import { OBJECT, SUBJECT } from '../../store/quad-source.js';
import { UNBOUND, type Id } from '../../terms/ids.js';
import { ANY_STEP, type Step } from '../syntax/tree.js';
import { candidatesOf, predicatesOf, type Candidates } from './candidates.js';
import { Filter, type Judge } from './filter.js';
import { isNode, type Arc, type Graph, type Item, type ItemKind } from './graph.js';

/** A step, or the inside of a gap, taken as a node or as an arc. Neighbouring states differ in kind. */
export interface State {
  readonly index: number;
  readonly kind: ItemKind;
  readonly inward: boolean;
  readonly filter: Filter;
  /** The predicates by which to look its arcs up. `UNBOUND` stands for all. */
  readonly predicates: readonly Id[];
  readonly takesLiterals: boolean;
  readonly next: State[];
  readonly previous: State[];
  /** The fewest moves that lead here from the first state. */
  readonly depth: number;
}

/** The states of one step. Every match passes through one of them. */
export interface Stage {
  readonly position: number;
  readonly states: readonly { readonly state: State; readonly candidates: Candidates }[];
  /** An upper bound on the items that pass. */
  readonly count: number;
}

/** With more predicates, reading all of a node's arcs is quicker than a look-up for each. */
const MOST_LOOK_UPS = 8;

const KINDS = ['node', 'arc'] as const;

/** A path expression as states that each take one item. A match's length is its moves: one less than its items. */
export class Automaton {
  readonly states: State[] = [];
  readonly stages: Stage[] = [];
  readonly accepting: ReadonlySet<State>;
  /** The least length of a match, or infinity if the steps alone show that there is none. */
  readonly shortest: number;
  readonly #judge: Judge;

  /** `first` is the kind of the first step. */
  constructor(
    readonly steps: readonly Step[],
    first: ItemKind,
    judge: Judge,
  ) {
    this.#judge = judge;
    let last: State[] = [];
    for (const [position, step] of steps.entries()) {
      const before = step.gap ? [...last, ...this.#addGap(step.gap, last)] : last;
      const states = KINDS.flatMap((kind) => {
        if (position === 0 ? kind !== first : before.every((state) => state.kind === kind)) return [];
        const candidates = candidatesOf(step, kind, judge.graph);
        return candidates.count === 0 ? [] : [{ state: this.#add(step, kind, before), candidates }];
      });
      this.stages.push({ position, states, count: states.reduce((sum, { candidates }) => sum + candidates.count, 0) });
      last = states.map(({ state }) => state);
      if (last.length === 0) break;
      if (judge.graph.isDue(64)) judge.graph.execution.check();
    }
    this.accepting = new Set(last);
    this.shortest = Math.min(...last.map(({ depth }) => depth));
  }

  #addGap({ nodes, arcs }: NonNullable<Step['gap']>, before: readonly State[]): State[] {
    const steps = { node: { ...ANY_STEP, conditions: nodes }, arc: { ...ANY_STEP, conditions: arcs } };
    const nearest = before.reduce((a, b) => (a.depth <= b.depth ? a : b));
    const kind = nearest.kind === 'node' ? 'arc' : 'node';
    const entry = this.#add(steps[kind], kind, before);
    const other = this.#add(steps[nearest.kind], nearest.kind, [...before, entry]);
    link(other, entry);
    return [entry, other];
  }

  #add(step: Step, kind: ItemKind, before: readonly State[]): State {
    const previous = before.filter((state) => state.kind !== kind);
    const predicates = kind === 'arc' ? predicatesOf(step, this.#judge.graph) : undefined;
    const state: State = {
      index: this.states.length,
      kind,
      inward: step.inward,
      filter: new Filter(step, kind, this.#judge),
      predicates: predicates && predicates.length <= MOST_LOOK_UPS ? predicates : [UNBOUND],
      takesLiterals: step.test.type === 'literal',
      next: [],
      previous: [],
      depth: previous.length === 0 ? 0 : 1 + Math.min(...previous.map(({ depth }) => depth)),
    };
    for (const earlier of previous) link(earlier, state);
    this.states.push(state);
    return state;
  }
}

function link(earlier: State, later: State): void {
  earlier.next.push(later);
  later.previous.push(earlier);
}

/** Whether a match can only go on from this state's arcs to an object that is no literal. */
export function needsResource({ kind, inward, next }: State): boolean {
  return kind === 'arc' && !inward && next.length > 0 && !next.some((state) => state.inward || state.takesLiterals);
}

/** The items beside one that `to` might take, before its filter has a say. It stops once there are more than `most`. */
export function neighbours(
  graph: Graph,
  item: Item,
  from: State,
  to: State,
  forwards: boolean,
  most = Infinity,
): Item[] {
  const earlier = forwards ? from : to;
  const later = forwards ? to : from;
  const isSubject = earlier.kind === 'node' ? !later.inward : earlier.inward || later.inward;
  if (!isNode(item)) return [item[isSubject ? SUBJECT : OBJECT]];
  const arcs: Arc[] = [];
  for (const predicate of to.predicates) {
    graph.read(isSubject ? [item, predicate, UNBOUND] : [UNBOUND, predicate, item], arcs, most);
  }
  return arcs;
}
