import { Cost } from '../costs.js';
import type { Slot } from '../slot-expression.js';
import { NO_SLOT } from '../slots.js';
import type { Forecast, Member } from './member.js';
import { PREMATURE_COST, type Step, type StepEstimator } from './steps.js';

/** Completes an order by always joining the member that leaves the least to do. */
export function greedyOrder(estimator: StepEstimator, from: Step, remaining: number[]): Step {
  const { members } = estimator;
  let step = from;
  while (remaining.length > 0) {
    let best = 0;
    let bestRank = Infinity;
    let bestScore = Infinity;
    let bestForecast: Forecast | undefined;
    for (let at = 0; at < remaining.length; at++) {
      const member = members[remaining[at]];
      const isCrossProduct = member.alone.rows > 1 && step.estimate.rows > 1 && !estimator.touches(step, member);
      if (isCrossProduct && bestRank === 0) continue;
      const forecast = estimator.forecast(step, remaining[at]);
      const rank = forecast.cost >= PREMATURE_COST ? 2 : Number(isCrossProduct);
      // Each row that comes out will cost about a look-up in the next step.
      const score = forecast.cost + forecast.rows * estimator.passingShare(step, member) * Cost.seek;
      if (rank < bestRank || (rank === bestRank && score < bestScore)) {
        best = at;
        bestRank = rank;
        bestScore = score;
        bestForecast = forecast;
      }
    }
    const [index] = remaining.splice(best, 1);
    step = joinSorted(estimator, step, index, bestForecast as Forecast);
  }
  return step;
}

/** Joins a member and, where it is the one that sets the order of the rows, picks the order that most others can merge on. */
export function joinSorted(estimator: StepEstimator, step: Step, index: number, forecast: Forecast): Step {
  const member = estimator.members[index];
  if (!setsOrder(estimator, step, member)) return estimator.join(step, index, forecast);
  let best: Slot = NO_SLOT;
  let mostUses = 0;
  for (const slot of member.orders) {
    let uses = 0;
    for (const other of estimator.members) if (other.slots.includes(slot)) uses++;
    if (uses > mostUses) {
      best = slot;
      mostUses = uses;
    }
  }
  return estimator.join(step, index, forecast, best);
}

/** After one row that tells it nothing, a member's rows come as they would by themselves. */
export function setsOrder(estimator: StepEstimator, step: Step, member: Member): boolean {
  return step.estimate.rows <= 1 && !estimator.touches(step, member);
}
