import { setsOrder } from './greedy-order.js';
import type { Step, StepEstimator } from './steps.js';

/** By set of members, as a bit mask: the cheapest way to join them, for each order that their rows can have. */
type Best = (Step[] | undefined)[];

/** A search gives up after weighing this many steps, which takes some tens of milliseconds. */
export const MOST_STEPS = 60_000;

/**
 * The cheapest order by dynamic programming over subsets, `known` if none beats it, or undefined if there are too many.
 * With `bushy`, a subset may also be joined by itself and go into a hash table.
 */
export function bestOrder(estimator: StepEstimator, known: Step, bushy: boolean): Step | undefined {
  const search = new Search(estimator, known.estimate.cost, bushy);
  const builds = bushy && estimator.start !== estimator.unit ? search.run(estimator.unit) : undefined;
  const best = search.run(estimator.start, builds);
  return search.steps > MOST_STEPS ? undefined : (cheapest(best.at(-1)) ?? known);
}

function cheapest(steps: readonly Step[] | undefined): Step | undefined {
  return steps?.reduce((best, step) => (step.estimate.cost < best.estimate.cost ? step : best));
}

class Search {
  steps = 0;

  constructor(
    private readonly estimator: StepEstimator,
    /** No step that costs this much can be part of a better order. */
    private readonly bound: number,
    private readonly bushy: boolean,
  ) {}

  run(start: Step, builds?: Best): Best {
    const all = (1 << this.estimator.members.length) - 1;
    const best: Best = new Array<undefined>(all + 1).fill(undefined);
    best[0] = [start];
    for (let joined = 0; joined <= all && this.steps <= MOST_STEPS; joined++) {
      if (this.bushy) this.#joinHalves(best, builds ?? best, joined);
      for (const step of best[joined] ?? []) this.#joinEachMember(best, joined, step);
    }
    return best;
  }

  #joinEachMember(best: Best, joined: number, step: Step): void {
    const { estimator } = this;
    estimator.members.forEach((member, index) => {
      if (joined & (1 << index)) return;
      const forecast = estimator.forecast(step, index);
      if (step.estimate.cost + forecast.cost >= this.bound) return;
      const orders = setsOrder(estimator, step, member) ? member.orders : [];
      if (orders.length === 0) this.#offer(best, joined | (1 << index), estimator.join(step, index, forecast));
      for (const order of orders)
        this.#offer(best, joined | (1 << index), estimator.join(step, index, forecast, order));
    });
  }

  #joinHalves(best: Best, builds: Best, joined: number): void {
    for (let half = joined; half > 0; half = (half - 1) & joined) {
      const probes = best[joined ^ half];
      const isSingle = (half & (half - 1)) === 0;
      const build = probes === undefined || isSingle ? undefined : cheapest(builds[half]);
      if (probes === undefined || build === undefined) continue;
      for (const probe of probes) {
        const toBeat = best[joined]?.find(({ estimate }) => estimate.sortedBy === probe.estimate.sortedBy)?.estimate
          .cost;
        if (this.estimator.buildCost(probe, build) < (toBeat ?? this.bound)) {
          this.#offer(best, joined, this.estimator.joinBuild(probe, build));
        }
      }
    }
  }

  #offer(best: Best, joined: number, step: Step): void {
    this.steps++;
    if (step.estimate.cost >= this.bound) return;
    const steps = (best[joined] ??= []);
    const rival = steps.findIndex(({ estimate }) => estimate.sortedBy === step.estimate.sortedBy);
    if (rival < 0) steps.push(step);
    else if (step.estimate.cost < steps[rival].estimate.cost) steps[rival] = step;
  }
}
