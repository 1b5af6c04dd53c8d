import { UNBOUND } from '../../terms/ids.js';
import { Cost, joinedDomains, joinedRows, planOf, plausible, UNIT } from '../costs.js';
import type { Estimate, Plan } from '../plan.js';
import type { Closure, IdPath } from '../relation.js';
import type { Slot } from '../slot-expression.js';
import { has, NO_SLOT, setOf, slotsOf, type SlotSet } from '../slots.js';
import type { Forecast, Member } from './member.js';

/** How many steps a repeated path is taken to go on for. */
const TYPICAL_DEPTH = 5;

interface Reach {
  readonly pairs: number;
  readonly starts: number;
  readonly ends: number;
}

export class PathMember implements Member {
  readonly slots: readonly Slot[];
  readonly alone: Estimate;
  readonly orders = [];
  readonly awaits = 0n;
  readonly #closure: Closure;
  readonly #onlyGraphNodes: boolean;
  readonly #reach: Reach;

  constructor(closure: Closure, fixed: SlotSet) {
    const { subject, object, certain, possible } = closure;
    this.#closure = closure;
    this.slots = slotsOf(possible);
    this.#onlyGraphNodes = this.slots.length === 2 && (setOf(this.slots) & fixed) === 0n;
    const { pairs, starts, ends } = (this.#reach = reachOf(closure.path));

    // A constant end is more often a hub, such as the root of a hierarchy, than an average node.
    let rows = pairs;
    if (subject.slot === NO_SLOT) rows /= ends >= starts ? Math.sqrt(starts) : starts;
    if (object.slot === NO_SLOT) rows /= starts >= ends ? Math.sqrt(ends) : ends;
    rows = this.slots.length === 0 ? 1 : plausible(rows + 1);
    const domains: number[] = [];
    if (subject.slot !== NO_SLOT) domains[subject.slot] = Math.min(rows, starts);
    if (object.slot !== NO_SLOT) domains[object.slot] = Math.min(rows, ends);
    this.alone = { ...UNIT, rows, domains, certain, possible };
  }

  forecast(input: Estimate): Forecast {
    const { subject, object, path, graph } = this.#closure;
    const { pairs, starts, ends } = this.#reach;
    const rows = joinedRows(input, this.alone, this.slots);
    let walked = input.rows * pairs;
    if (subject.slot === NO_SLOT || object.slot === NO_SLOT) walked = this.alone.rows;
    else if (has(input.possible, subject.slot)) walked /= starts;
    else if (has(input.possible, object.slot)) walked /= ends;
    else if (matchesZeroLength(path)) walked += graph.source.statistics(UNBOUND).quads;
    // A node's arcs are looked up once, however many walks pass it.
    const cost = Math.min(walked, Math.max(pairs, walked / TYPICAL_DEPTH)) * Cost.seek + input.rows * Cost.hashProbe;
    return { rows, cost: cost + (walked + rows) * Cost.output };
  }

  attach(input: Plan): Plan {
    const closure = this.#closure;
    const { rows, cost } = this.forecast(input);
    return planOf({ type: 'pathJoin', input, closure, onlyGraphNodes: this.#onlyGraphNodes }, input, {
      rows,
      cost: input.cost + cost,
      domains: joinedDomains(input, this.alone, this.slots),
      certain: input.certain | closure.certain,
      possible: input.possible | closure.possible,
    });
  }
}

function matchesZeroLength(path: IdPath): boolean {
  switch (path.type) {
    case 'step':
      return false;
    case 'oneOrMore':
      return matchesZeroLength(path.path);
    case 'sequence':
      return path.paths.every(matchesZeroLength);
    case 'alternative':
      return path.paths.some(matchesZeroLength);
    default:
      return true;
  }
}

export function reachOf(path: IdPath): Reach {
  switch (path.type) {
    case 'step': {
      const { quads, subjects, objects } = path.source.statistics(path.predicate);
      const [starts, ends] = path.backwards ? [objects, subjects] : [subjects, objects];
      return { pairs: quads, starts: Math.max(starts, 1), ends: Math.max(ends, 1) };
    }
    case 'sequence':
      return path.paths.map(reachOf).reduce((a, b) => ({
        pairs: (a.pairs * b.pairs) / Math.max(a.ends, b.starts),
        starts: a.starts,
        ends: b.ends,
      }));
    case 'alternative':
      return path.paths.map(reachOf).reduce((a, b) => ({
        pairs: a.pairs + b.pairs,
        starts: a.starts + b.starts,
        ends: a.ends + b.ends,
      }));
    default: {
      const once = reachOf(path.path);
      return { ...once, pairs: once.pairs * (path.type === 'zeroOrOne' ? 2 : TYPICAL_DEPTH) };
    }
  }
}
