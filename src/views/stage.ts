/** Runs the rules of one stage until they give nothing new. */
import { PAUSE, type Task } from '../eval/batch.js';
import { evaluate } from '../eval/evaluate.js';
import type { Execution } from '../eval/execution.js';
import type { DerivedGraph } from '../eval/fixpoint/derived-graph.js';
import { fixpoint, type AfterRound, type FixpointReport } from '../eval/fixpoint/fixpoint.js';
import type { Rule } from '../eval/fixpoint/rule.js';
import { Template } from '../eval/forms/template.js';
import { templateVariables } from '../syntax/variables.js';
import { Brake } from './brake.js';
import { needsOf, type Stage } from './demand/schedule.js';
import { makesBlankNodes } from './values.js';
import { viewsAmong, type ViewRule } from './view-graph.js';

/** Tells, for each graph, what each round added to it. The first is that of the rules which read nothing of the stage. */
export function* runStage(
  stage: Stage,
  execution: Execution,
  maxRounds: number | undefined,
): Task<Map<DerivedGraph, FixpointReport>> {
  const started = performance.now();
  const endless = viewsAmong([...stage.keys()]).filter(({ mayNeverEnd }) => mayNeverEnd);
  const brake = endless.length > 0 ? new Brake(endless, execution, maxRounds) : undefined;
  const growths = [...stage.keys()].map((graph) => ({ graph, size: 0, rounds: [] as number[] }));
  const work = grow(stage, execution, () => {
    brake?.countRound();
    for (const growth of growths) {
      growth.rounds.push(growth.graph.size - growth.size);
      growth.size = growth.graph.size;
    }
  });
  yield* brake?.watch(work) ?? work;
  const milliseconds = performance.now() - started;
  return new Map(growths.map(({ graph, rounds }) => [graph, { rounds, milliseconds }]));
}

function* grow(stage: Stage, execution: Execution, afterRound: AfterRound): Task<void> {
  const size = (): number => [...stage.keys()].reduce((sum, graph) => sum + graph.size, 0);
  const recursive: [DerivedGraph, ViewRule][] = [];
  for (const [graph, rules] of stage) {
    for (const rule of rules) {
      if ([...needsOf(rule).keys()].some((other) => stage.has(other))) recursive.push([graph, rule]);
      else yield* fire(yield* ready(graph, rule), execution);
    }
  }
  if (size() > 0) afterRound();
  if (recursive.length > 0) for (const graph of stage.keys()) yield* graph.sort();

  // A body that is prepared from the triples so far knows nothing of later ones, so it is prepared again.
  const repeats = recursive.some(([, rule]) => rule.prepare);
  for (let before = -1; recursive.length > 0 && size() > before && (before < 0 || repeats);) {
    before = size();
    const rules: Rule[] = [];
    for (const [graph, rule] of recursive) rules.push(yield* ready(graph, rule));
    yield* fixpoint(rules, execution, afterRound);
  }
  for (const graph of stage.keys()) yield* graph.finish();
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
