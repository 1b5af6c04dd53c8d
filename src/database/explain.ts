import type { Task } from '../eval/batch.js';
import { explain as explainPattern } from '../eval/explain.js';
import { firstSolution } from '../eval/forms/ask.js';
import { whereClause } from '../eval/updates/update.js';
import type { PlanDescription } from '../plan/describe.js';
import type { Modify, Query } from '../syntax/request.js';
import { outputVariables } from '../syntax/variables.js';
import { explainRules } from './arguments/option-rules.js';
import type { ExplainOptions } from './options.js';
import { Plan } from './plan.js';
import { Reading } from './reading.js';
import { parseRequest, QUERY_FORMS, type RequestText } from './requests.js';
import { prepare } from './rewrites.js';
import type { Session } from './session.js';

const method = { name: 'explain', forms: [...QUERY_FORMS, 'update'], rules: explainRules } as const;

/** The plan of a query, or those of an update's WHERE clauses on the data as it is now. Nothing is written. */
export async function explain(session: Session, text: RequestText, given: ExplainOptions | undefined): Promise<Plan> {
  const { request, options, settings } = parseRequest(session, method, text, given);
  const reading = new Reading(session, settings);
  const { execution } = reading;

  function* explainQuery(parsed: Query, withGraph?: Modify['with']): Task<PlanDescription> {
    const context = { execution, options, environment: session.environment, planOnly: !given?.analyze };
    const { query, dataset } = yield* prepare(parsed, context, withGraph);
    const pattern = query.form === 'ask' ? firstSolution(query.pattern) : query.pattern;
    return yield* explainPattern(pattern, outputVariables(query), dataset, execution, given?.analyze ?? false);
  }

  function* explainRequest(): Task<PlanDescription> {
    if (request.form !== 'update') return yield* explainQuery(request);
    const children: PlanDescription[] = [];
    for (const operation of request.operations) {
      if (operation.type === 'modify')
        children.push(yield* explainQuery(whereClause(operation, request), operation.with));
    }
    const estimatedRows = children.reduce((rows, child) => rows + child.estimatedRows, 0);
    return { operator: 'Update', detail: '', estimatedRows, children };
  }

  try {
    return new Plan(await reading.run(explainRequest()));
  } finally {
    reading.release();
  }
}
