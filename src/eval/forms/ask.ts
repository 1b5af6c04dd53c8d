import type { Dataset } from '../../plan/dataset.js';
import type { Pattern } from '../../syntax/algebra.js';
import type { Task } from '../batch.js';
import { evaluate } from '../evaluate.js';
import type { Execution } from '../execution.js';

/** Whether there is a solution. The LIMIT tells the planner that only the first is wanted. */
export function* ask(pattern: Pattern, dataset: Dataset, execution: Execution): Task<boolean> {
  for (const batch of evaluate({ type: 'slice', input: pattern, offset: 0, limit: 1 }, [], dataset, execution)) {
    if (batch.length > 0) return true;
    yield batch;
  }
  return false;
}
