import { setsOrder } from './greedy-order.js';
import type { Step, StepEstimator } from './steps.js';

/** By set of members, as a bit mask: the cheapest way to join them, for each order that their rows can have. */
type Best = (Step[] | undefined)[];

/**
 * The cheapest order by dynamic programming over subsets, or `known` if none beats it.
 * With `bushy`, a subset may also be joined by itself and go into a hash table.
 */
export function bestOrder(estimator: StepEstimator, known: Step, bushy: boolean): Step {
  const search = new Search(estimator, known.estimate.cost, bushy);
  const builds = bushy && estimator.start !== estimator.unit ? search.run(estimator.unit) : undefined;
  return cheapest(search.run(estimator.start, builds).at(-1)) ?? known;
}

function cheapest(steps: readonly Step[] | undefined): Step | undefined {
  return steps?.reduce((best, step) => (step.estimate.cost < best.estimate.cost ? step : best));
}

class Search {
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
    for (let joined = 0; joined <= all; joined++) {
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
    if (step.estimate.cost >= this.bound) return;
    const steps = (best[joined] ??= []);
    const rival = steps.findIndex(({ estimate }) => estimate.sortedBy === step.estimate.sortedBy);
    if (rival < 0) steps.push(step);
    else if (step.estimate.cost < steps[rival].estimate.cost) steps[rival] = step;
  }
}
