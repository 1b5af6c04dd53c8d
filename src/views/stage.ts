/** Runs the rules of one stage until they give nothing new. */
import { PAUSE, type Task } from '../eval/batch.js';
import { evaluate } from '../eval/evaluate.js';
import type { Execution } from '../eval/execution.js';
import type { DerivedGraph } from '../eval/fixpoint/derived-graph.js';
import { fixpoint, type FixpointReport } from '../eval/fixpoint/fixpoint.js';
import type { Rule } from '../eval/fixpoint/rule.js';
import { Template } from '../eval/forms/template.js';
import { templateVariables } from '../syntax/variables.js';
import { TercetError } from '../terms/errors.js';
import { needsOf, type Stage } from './demand/schedule.js';
import { makesBlankNodes } from './values.js';
import { viewsAmong, type ViewRule } from './view-graph.js';

const DEFAULT_MAX_ROUNDS = 1000;

/** Nested Skolem terms grow so fast that they would fill the memory long before the last round. */
const DEFAULT_MAX_TERM_BYTES = 128 * 1024 ** 2;

export function* runStage(stage: Stage, execution: Execution, maxRounds: number | undefined): Task<FixpointReport> {
  const started = performance.now();
  const rounds: number[] = [];
  const endless = viewsAmong([...stage.keys()]).filter(({ mayNeverEnd }) => mayNeverEnd);
  if (endless.length === 0) yield* grow(stage, rounds, execution, Infinity);
  else {
    const limit = maxRounds ?? DEFAULT_MAX_ROUNDS;
    const mostBytes = maxRounds === undefined ? execution.terms.bytes + DEFAULT_MAX_TERM_BYTES : Infinity;
    try {
      for (const pause of grow(stage, rounds, execution, limit)) {
        if (execution.terms.bytes > mostBytes) {
          throw new TercetError(
            'LIMIT',
            `It has made ${DEFAULT_MAX_TERM_BYTES / 1024 ** 2} MiB of them, the most while maxRounds is not set.`,
          );
        }
        yield pause;
      }
    } catch (error) {
      if (!(error instanceof TercetError) || error.code !== 'LIMIT') throw error;
      const names = endless.map(({ name }) => name).join(' and ');
      const advice = 'Bound it with a FILTER or, if it does end, raise maxRounds.';
      const { line, column } = (endless[0].view.span && execution.settings.locate?.(endless[0].view.span)) ?? {};
      throw new TercetError('LIMIT', `The recursion of ${names} keeps making values. ${error.message} ${advice}`, {
        line,
        column,
      });
    }
  }
  return { rounds, milliseconds: performance.now() - started };
}

/** Adds the size of each round to `rounds`. The first is that of the rules which read nothing of the stage. */
function* grow(stage: Stage, rounds: number[], execution: Execution, limit: number): Task<void> {
  const size = (): number => [...stage.keys()].reduce((sum, graph) => sum + graph.size, 0);
  const error = (): Error => new TercetError('LIMIT', `It still grows after maxRounds, which is ${limit}.`);
  const recursive: [DerivedGraph, ViewRule][] = [];
  for (const [graph, rules] of stage) {
    for (const rule of rules) {
      if ([...needsOf(rule).keys()].some((other) => stage.has(other))) recursive.push([graph, rule]);
      else yield* fire(yield* ready(graph, rule), execution);
    }
  }
  if (size() > 0) rounds.push(size());

  // A body that is prepared from the triples so far knows nothing of later ones, so it is prepared again.
  const repeats = recursive.some(([, rule]) => rule.prepare);
  for (let before = -1; recursive.length > 0 && size() > before && (before < 0 || repeats);) {
    before = size();
    const rules: Rule[] = [];
    for (const [graph, rule] of recursive) rules.push(yield* ready(graph, rule));
    const report = yield* fixpoint(rules, execution, { rounds: limit - rounds.length, error });
    for (const added of report.rounds) rounds.push(added);
  }
}

function* ready(graph: DerivedGraph, rule: ViewRule): Task<Rule> {
  if (!rule.prepare) return { ...rule, graph };
  const { query, dataset } = yield* rule.prepare();
  return { ...rule, graph, body: query.pattern, dataset };
}

function* fire({ graph, template: triples, body, dataset, anySubject }: Rule, execution: Execution): Task<void> {
  const variables = templateVariables(triples);
  const template = new Template(triples, variables, execution.terms, anySubject);
  for (const batch of evaluate(body, variables, dataset, execution, makesBlankNodes(triples) ? 'all' : 'distinct')) {
    if (batch.length === 0) yield batch;
    else {
      for (const columns of template.instantiate(batch)) {
        graph.add(columns);
        yield PAUSE;
      }
    }
  }
}
