import { bestOrder, MOST_STEPS } from './best-order.js';
import { greedyOrder, joinSorted } from './greedy-order.js';
import { SAMPLE_COST } from './overlaps.js';
import { PREMATURE_COST, type Step, type StepEstimator } from './steps.js';

const MOST_MEMBERS_FOR_BEST_ORDER = 12;
const MOST_MEMBERS_TO_SAMPLE = 30;

/** Weighing one step of an order costs about as much as reading this many rows. */
const STEP_COST = 40;

/** Searches no longer for a better order than the best so far would take to run. */
export function chooseOrder(estimator: StepEstimator, optimize: boolean, bushy: boolean): Step {
  const count = estimator.members.length;
  const all = estimator.members.map((_, index) => index);
  if (!optimize) return writtenOrder(estimator, all);

  let order = greedyOrder(estimator, estimator.start, all.slice());
  if (count === 1) return order;
  const work = (): number => order.estimate.cost - estimator.start.estimate.cost;
  if (count > 2 && count <= MOST_MEMBERS_TO_SAMPLE && work() > count * SAMPLE_COST) {
    estimator.startSampling();
    order = greedyOrder(estimator, estimator.start, all.slice());
  }
  const budget = work() / STEP_COST;
  if (count <= MOST_MEMBERS_FOR_BEST_ORDER && budget > count * 2 ** count) {
    const best = bestOrder(estimator, order, bushy && Math.min(budget, MOST_STEPS) > 3 ** count / 4);
    if (best !== undefined) return best;
  }
  if (budget > count ** 3 / 2 && count <= 50) {
    for (const first of all) {
      const forecast = estimator.forecast(estimator.start, first);
      if (forecast.cost >= order.estimate.cost) continue;
      const start = joinSorted(estimator, estimator.start, first, forecast);
      const rival = greedyOrder(estimator, start, all.toSpliced(first, 1));
      if (rival.estimate.cost < order.estimate.cost) order = rival;
    }
  }
  return order;
}

/** As written, but for members that must wait for their inputs. */
function writtenOrder(estimator: StepEstimator, remaining: number[]): Step {
  let step = estimator.start;
  while (remaining.length > 0) {
    const from = step;
    const ready = remaining.findIndex((index) => estimator.forecast(from, index).cost < PREMATURE_COST);
    if (ready < 0) return greedyOrder(estimator, step, remaining);
    const [index] = remaining.splice(ready, 1);
    step = estimator.join(step, index, estimator.forecast(step, index));
  }
  return step;
}
