import type { Dataset } from '../../plan/dataset.js';
import type { Pattern } from '../../syntax/algebra.js';
import type { Task } from '../batch.js';
import { evaluate } from '../evaluate.js';
import type { Execution } from '../execution.js';

/** An ASK's pattern under a LIMIT, which tells the planner that only one solution is wanted. */
export function firstSolution(pattern: Pattern): Pattern {
  return { type: 'slice', input: pattern, offset: 0, limit: 1 };
}

export function* ask(pattern: Pattern, dataset: Dataset, execution: Execution): Task<boolean> {
  for (const batch of evaluate(firstSolution(pattern), [], dataset, execution)) {
    if (batch.length > 0) return true;
    yield batch;
  }
  return false;
}
