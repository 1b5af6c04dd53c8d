import type { Dataset } from '../../plan/dataset.js';
import { sourceOf } from '../../plan/given-graph.js';
import { mergeSources } from '../../store/sources/union-source.js';
import type { GraphHandle, Pattern, PatternTerm, TriplePattern } from '../../syntax/algebra.js';
import { mapSteps } from '../../syntax/paths.js';
import { rewritePatterns } from '../../syntax/traverse.js';
import { inScopeVariables, templateVariables } from '../../syntax/variables.js';
import { PAUSE, type Task } from '../batch.js';
import type { Execution } from '../execution.js';
import { Template } from '../forms/template.js';
import { HeldMemory } from '../held-memory.js';
import { KeyTable } from '../tables/key-table.js';
import { unseenRows } from '../tables/unseen-rows.js';
import type { DerivedGraph } from './derived-graph.js';
import { LiveGraph, type Growth } from './live-graph.js';
import { RoundPlan } from './round-plan.js';

/** `CONSTRUCT template WHERE body`, into a graph. */
export interface Rule {
  readonly graph: DerivedGraph;
  /** A blank node is a new one for each distinct solution of the body. */
  readonly template: readonly TriplePattern[];
  /** It reads recursive graphs through `Within` patterns and the `graphs` of steps. */
  readonly body: Pattern;
  /** What the body reads elsewhere, and inside GRAPH. It must not change. */
  readonly dataset: Dataset;
  /** Keeps the triples whose subject RDF does not allow. */
  readonly anySubject?: boolean;
}

/** A rule that is ready to add triples to its graph. */
export class ActiveRule {
  /** Reads the recursive graphs as `LiveGraph`s. */
  readonly body: Pattern;
  readonly #rule: Rule;
  readonly #execution: Execution;
  readonly #variables: readonly string[];
  readonly #template: Template;
  readonly #memory: HeldMemory;
  /** The solutions that have had their blank nodes, since rounds may find one again. */
  readonly #served: KeyTable | undefined;

  constructor(rule: Rule, growths: ReadonlyMap<GraphHandle, Growth>, execution: Execution) {
    const makesNodes = rule.template.some(({ subject, object }) => hasBlankNode(subject) || hasBlankNode(object));
    this.body = withLiveGraphs(rule.body, growths);
    this.#rule = rule;
    this.#execution = execution;
    this.#variables = makesNodes ? [...inScopeVariables(rule.body)] : templateVariables(rule.template);
    this.#template = new Template(rule.template, this.#variables, execution.terms, rule.anySubject);
    this.#memory = new HeldMemory(execution);
    this.#served = makesNodes ? new KeyTable(this.#variables.length, this.#memory) : undefined;
  }

  /** Plans the body, or one of its deltas. */
  plan(pattern: Pattern): RoundPlan {
    return new RoundPlan(pattern, this.#variables, this.#rule.dataset, this.#execution);
  }

  *fire(plan: RoundPlan): Task<void> {
    for (const batch of plan.round()) {
      if (batch.length === 0) yield batch;
      else {
        const solutions = this.#served ? unseenRows(batch, [...this.#variables.keys()], this.#served) : batch;
        for (const triples of this.#template.instantiate(solutions)) {
          this.#rule.graph.add(triples);
          yield PAUSE;
        }
      }
    }
  }

  release(): void {
    this.#memory.release();
  }
}

function hasBlankNode(term: PatternTerm): boolean {
  return term.termType === 'Quad'
    ? hasBlankNode(term.subject) || hasBlankNode(term.object)
    : term.termType === 'BlankNode';
}

function withLiveGraphs(body: Pattern, growths: ReadonlyMap<GraphHandle, Growth>): Pattern {
  function live(graphs: readonly GraphHandle[]): readonly GraphHandle[] {
    const parts = graphs.flatMap((graph) => growths.get(graph) ?? []);
    if (parts.length === 0) return graphs;
    const finished = sourceOf(graphs.filter((graph) => !growths.has(graph)));
    return [
      new LiveGraph(graphs[0].name, () => mergeSources([finished, ...parts.map(({ whole }) => whole.source)]), parts),
    ];
  }
  return rewritePatterns(body, (pattern) => {
    if (pattern.type === 'within') return { ...pattern, graphs: live(pattern.graphs) };
    if (pattern.type !== 'path') return pattern;
    const path = mapSteps(pattern.path, (step) => (step.graphs ? { ...step, graphs: live(step.graphs) } : step));
    return { ...pattern, path };
  });
}
