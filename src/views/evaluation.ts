/** Computes what a query needs of its views, and points the query at the results. */
import type { NamedNode } from '@rdfjs/types';
import { PAUSE, type Task } from '../eval/batch.js';
import type { Execution } from '../eval/execution.js';
import type { DerivedGraph } from '../eval/fixpoint/derived-graph.js';
import type { FixpointReport } from '../eval/fixpoint/fixpoint.js';
import type { ReadyQuery } from '../eval/forms/answer.js';
import type { Dataset } from '../plan/dataset.js';
import type { QuadSource } from '../store/quad-source.js';
import { EMPTY_GRAPH } from '../store/sources/tree-source.js';
import type { Pattern } from '../syntax/algebra.js';
import { emptyPattern } from '../syntax/build.js';
import type { DatasetClause, Query } from '../syntax/request.js';
import { walk } from '../syntax/traverse.js';
import { recursionProblems, type ViewAnalysis } from './analysis.js';
import { DatasetWithViews, EMPTY_DATASET } from './dataset.js';
import { closuresOf, walkingClosures, type Closure } from './demand/closure.js';
import { linearize } from './demand/linear.js';
import { schedule } from './demand/schedule.js';
import { Unfolding } from './demand/unfold.js';
import { describeViews } from './describe.js';
import { GleenRoutine } from './gleen/routine.js';
import { Lowering } from './lowering.js';
import { isReadingWindow, readsOf } from './reads.js';
import { runStage } from './stage.js';
import { isRepeatable, makesBlankNodes } from './values.js';
import { ViewGraph, type ViewRule } from './view-graph.js';
import { viewsOf, type Problem, type Reader, type View } from './view.js';

/** What views need from the database around them. */
export interface ViewHost {
  readonly execution: Execution;
  readonly maxRounds?: number;
  /** Plans the views, but leaves them empty. */
  readonly planOnly?: boolean;
  /** The stored graphs that the clauses name or, without any, the whole database. */
  datasetOf(clauses: readonly DatasetClause[], withGraph?: NamedNode): Dataset;
  /**
   * Applies the rewrites that any query gets. If they read a view through the dataset, that is noticed, and they are
   * applied again once the view is whole.
   */
  rewrite(query: Query, dataset: Dataset): Task<ReadyQuery>;
}

/** The views of one run of a query. It is used once. */
export class ViewEvaluation {
  private readonly graphs = new Map<View, ViewGraph>();
  private readonly closures = new Map<ViewGraph, Closure[]>();

  constructor(
    private readonly analysis: ViewAnalysis,
    private readonly host: ViewHost,
  ) {
    const { execution } = host;
    this.failOnError(analysis.problems);
    for (const [view, stratum] of analysis.strata) this.graphs.set(view, new ViewGraph(view, stratum, execution));
  }

  /** The analysed query, rewritten and ready to run. */
  *query(withGraph?: NamedNode): Task<ReadyQuery> {
    yield* this.prepareViews();
    const { rule, query } = yield* this.prepare(this.analysis.root, withGraph);
    const unfolded = { ...rule, body: new Unfolding().unfold(rule.body) };
    const body = walkingClosures(unfolded, this.closures, this.host.execution);
    yield* this.compute({ ...rule, body });
    return rule.prepare ? yield* rule.prepare() : { query: { ...query, pattern: body }, dataset: rule.dataset };
  }

  private readonly graphOf = (view: View): ViewGraph => this.graphs.get(view) as ViewGraph;

  private *prepareViews(): Task<void> {
    const { execution } = this.host;
    for (const [view, graph] of this.graphs) {
      const { views: cycle, recursive } = graph.stratum;
      for (const reader of view.constructs) {
        const { rule, query } = yield* this.prepare(reader);
        yield PAUSE;
        const { template } = reader.query;
        const problems = recursionProblems(view, reader, query.pattern, cycle);
        this.failOnError(problems);
        if (problems.length > 0 && !graph.mayNeverEnd) execution.settings.warn?.(problems[0].message, problems[0].span);
        graph.mayNeverEnd ||= problems.length > 0;

        const isPure =
          !rule.prepare && !makesBlankNodes(template) && isRepeatable(rule.body, execution.settings.functions);
        if (execution.settings.optimize === false || !isPure || problems.length > 0)
          for (const each of cycle) this.graphOf(each).divisible = false;
        const bodies = recursive && isPure && rule.body.type === 'union' ? rule.body.patterns : [rule.body];
        graph.rules = [...graph.rules, ...bodies.map((body) => ({ ...rule, template, body }))];
      }
    }
    for (const graph of this.graphs.values()) {
      if (!graph.divisible || !graph.stratum.recursive) continue;
      const closures = closuresOf(graph, execution);
      if (closures.length > 0) this.closures.set(graph, closures);
      linearize(graph, execution);
    }
  }

  /** A rule for the reader's pattern, and the query that it was made from. */
  private *prepare(reader: Reader, withGraph?: NamedNode): Task<{ rule: ViewRule; query: Query }> {
    const { host, graphOf } = this;
    const { terms, preparations } = host.execution;
    const subqueryGraphs = new Set(viewsOf(reader).flatMap(({ stored, iri }) => (stored ? [] : iri.value)));
    const clauses = reader.query.dataset.filter(({ iri }) => !subqueryGraphs.has(iri.value));
    const stored = clauses.length > 0 || reader.readsDatabase ? host.datasetOf(clauses, withGraph) : EMPTY_DATASET;
    const withViews = (dataset: Dataset): Dataset =>
      new DatasetWithViews(dataset, reader, (view) => graphOf(view).source, terms);

    let isRead = false;
    const noteRead = (): QuadSource => {
      isRead = true;
      return EMPTY_GRAPH;
    };
    const probe = new DatasetWithViews(stored, reader, noteRead, terms);
    const prepared = preparations.length;
    const { query, dataset } = yield* host.rewrite(reader.query, probe);
    if (isRead) {
      preparations.length = prepared;
      const prepare = (): Task<ReadyQuery> => host.rewrite(reader.query, withViews(stored));
      const unseen = viewsOf(reader).map(graphOf);
      return { query: reader.query, rule: { template: [], body: emptyPattern, dataset: stored, unseen, prepare } };
    }
    const rest = dataset === probe ? stored : dataset;
    const body = new Lowering(reader, rest, graphOf, terms).lower(query.pattern);
    return {
      query,
      rule: { template: [], body, dataset: withViews(rest), unseen: unseenIn(reader, body).map(graphOf) },
    };
  }

  private *compute(query: ViewRule): Task<void> {
    const { execution, maxRounds, planOnly } = this.host;
    const reports = new Map<DerivedGraph, FixpointReport>();
    for (const stage of schedule(query, execution)) {
      if (planOnly) continue;
      for (const [graph, report] of yield* runStage(stage, execution, maxRounds)) reports.set(graph, report);
    }
    for (const description of describeViews(this.graphs.values(), reports)) execution.preparations.push(description);
  }

  private failOnError(problems: readonly Problem[]): void {
    const error = problems.find(({ severity }) => severity === 'error');
    if (error) throw this.host.execution.error(error.message, error.span);
  }
}

/** DESCRIBE reads the default graph, and a plugin's call may match any graph of the dataset. */
function unseenIn(reader: Reader, body: Pattern): readonly View[] {
  let hasCall = readsOf(body).some(({ leaf }) => leaf.type === 'call' && !(leaf.callee instanceof GleenRoutine));
  walk(body, (node) => !(hasCall ||= isReadingWindow(node)));
  if (hasCall && !reader.readsDatabase) return viewsOf(reader);
  return hasCall || reader.query.form === 'describe' ? reader.defaults : [];
}
