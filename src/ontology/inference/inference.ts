import { flatMapInSteps, replaceInSteps, type Steps } from '../../common/steps.js';
import { asTask, type Task } from '../../eval/batch.js';
import type { Execution } from '../../eval/execution.js';
import { describeFixpoint, fixpoint } from '../../eval/fixpoint/fixpoint.js';
import type { Dataset } from '../../plan/dataset.js';
import { sourceOf } from '../../plan/given-graph.js';
import type { QuadSource } from '../../store/quad-source.js';
import type { Bgp, Graph, Pattern } from '../../syntax/algebra.js';
import { joinOf } from '../../syntax/build.js';
import { mapSubpatterns } from '../../syntax/traverse.js';
import type { Term } from '../../terms/factory.js';
import type { Schema } from '../schema.js';
import { GraphRewriter } from './graph-rewriter.js';
import { oneOf, unionOf } from './patterns.js';
import type { Workspace } from './tables.js';

/** The pattern, matching all that the schema lets follow from each graph that it reads. It fills the tables that this takes. */
export function* withInference(
  pattern: Pattern,
  schema: Schema,
  dataset: Dataset,
  execution: Execution,
): Task<Pattern> {
  const workspace: Workspace = { execution, dataset, strata: [], variables: 0 };
  const rewritten = yield* asTask(new Inference(schema, workspace).rewrite(pattern, dataset.defaultGraph));
  for (const rules of workspace.strata) {
    const names = [...new Set(rules.map(({ graph }) => graph.name))].join(' ');
    execution.preparations.push(describeFixpoint(names, yield* fixpoint(rules, execution)));
  }
  return rewritten;
}

class Inference {
  readonly #rewriters = new Map<QuadSource, GraphRewriter>();

  constructor(
    private readonly schema: Schema,
    private readonly workspace: Workspace,
  ) {}

  rewrite(pattern: Pattern, active: QuadSource): Steps<Pattern> {
    return replaceInSteps<Pattern>((replace) => {
      const visit = (part: Pattern, graph: QuadSource): Pattern => {
        const steps = this.#rewriting(part, graph);
        if (steps) return replace(part, steps);
        if (part.type === 'within') return { ...part, input: visit(part.input, sourceOf(part.graphs)) };
        return part.type === 'service' || part.type === 'call'
          ? part
          : mapSubpatterns(part, (each) => visit(each, graph));
      };
      return visit(pattern, active);
    });
  }

  /** Undefined for a pattern that reads no graph by itself. */
  #rewriting(pattern: Pattern, active: QuadSource): Steps<Pattern> | undefined {
    switch (pattern.type) {
      case 'bgp':
        return this.#bgp(pattern, this.#rewriter(active));
      case 'path':
        return this.#rewriter(active).path(pattern);
      case 'call':
        return pattern.callee.followsArcs ? this.#rewriter(active).call(pattern) : undefined;
      case 'graph':
        return pattern.name.termType === 'Variable' ? this.#anyGraph(pattern) : this.#namedGraph(pattern);
      default:
        return undefined;
    }
  }

  #rewriter(source: QuadSource): GraphRewriter {
    let rewriter = this.#rewriters.get(source);
    if (!rewriter) {
      rewriter = new GraphRewriter(this.schema, { name: 'active graph', source }, this.workspace);
      this.#rewriters.set(source, rewriter);
    }
    return rewriter;
  }

  *#bgp({ triples }: Bgp, rewriter: GraphRewriter): Steps<Pattern> {
    const inferred = yield* flatMapInSteps(triples, (triple) => rewriter.triple(triple));
    const plain: Pattern = { type: 'bgp', triples: triples.filter((_, index) => !inferred[index]) };
    return joinOf([plain, ...inferred.filter((pattern) => pattern !== undefined)]);
  }

  *#namedGraph(pattern: Graph): Steps<Pattern> {
    const { dataset, execution } = this.workspace;
    const source = dataset.namedGraph(execution.terms.intern(pattern.name as Term));
    return source ? { ...pattern, input: yield* this.rewrite(pattern.input, source) } : pattern;
  }

  /** One rewriting serves all graphs, unless it needs a table, which holds the triples of one. */
  *#anyGraph(pattern: Graph): Steps<Pattern> {
    const { dataset, execution } = this.workspace;
    const trial: Workspace = { ...this.workspace, strata: [] };
    const input = yield* new Inference(this.schema, trial).rewrite(pattern.input, dataset.namedGraphs());
    this.workspace.variables = trial.variables;
    if (trial.strata.length === 0) return { ...pattern, input };
    const names = Array.from(dataset.graphNames(), (id): Term => execution.terms.term(id));
    const inEach = yield* flatMapInSteps(names, (name) => this.#namedGraph({ ...pattern, name }));
    return unionOf(names.map((name, index) => joinOf([inEach[index], oneOf(pattern.name, [name])])));
  }
}
