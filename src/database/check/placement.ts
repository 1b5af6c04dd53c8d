import { reachable } from '../../common/reachable.js';
import { datasetOf } from '../../eval/dataset.js';
import { OperatorBuilder } from '../../eval/evaluate.js';
import { Execution } from '../../eval/execution.js';
import type { CallProblem } from '../../functions/procedures/call-site.js';
import { childrenOf } from '../../plan/plan.js';
import { planPattern } from '../../plan/planner.js';
import type { Snapshot } from '../../store/snapshot.js';
import type { Pattern } from '../../syntax/algebra.js';
import { isCallerRows } from '../../syntax/declaration.js';
import { walk } from '../../syntax/traverse.js';
import { TercetError } from '../../terms/errors.js';

/** The calls whose inputs are bound only out of their reach, as in another branch of a UNION. Planning shows those. */
export function placementProblems(pattern: Pattern, snapshot: Snapshot): CallProblem[] {
  let canPlan = true;
  walk(pattern, (node) => {
    if (node.type === 'service' || node.type === 'functionCall') canPlan = false;
    else if (node.type === 'values' && isCallerRows(node)) canPlan = false;
  });
  if (!canPlan) return [];
  const execution = new Execution(snapshot, {});
  const dataset = datasetOf([], { unionDefaultGraph: true }, execution);
  try {
    const plan = planPattern(pattern, [], new OperatorBuilder(dataset, execution).context);
    return [...reachable(plan, ({ operator }) => childrenOf(operator))].flatMap(({ operator }) =>
      operator.type === 'failure' ? { message: `${operator.message}.`, span: operator.span } : [],
    );
  } catch (thrown) {
    // A plugin's `estimate` or `needs` has failed, as it would in the query.
    if (thrown instanceof TercetError) return [{ message: thrown.message, span: undefined }];
    throw thrown;
  }
}
