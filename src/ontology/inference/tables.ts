import type { Steps } from '../../common/steps.js';
import type { Execution } from '../../eval/execution.js';
import { DerivedGraph } from '../../eval/fixpoint/derived-graph.js';
import type { Rule } from '../../eval/fixpoint/rule.js';
import type { Dataset } from '../../plan/dataset.js';
import type { GraphHandle, Pattern, TriplePattern } from '../../syntax/algebra.js';
import { factory, type Term } from '../../terms/factory.js';
import type { Id } from '../../terms/ids.js';
import { toNTriples } from '../../terms/n-triples.js';
import { branchesOf, type Definition } from './definition.js';
import { PatternWriter } from './pattern-writer.js';

/** The predicate of all the triples of a table. */
const INFERRED = factory.namedNode('urn:tercet:inferred');

const [FROM, TO] = [factory.variable('from'), factory.variable('to')];

export interface Filling {
  readonly table: DerivedGraph;
  readonly definition: Definition;
  /** A node is kept as an arc to itself. */
  readonly isOfNodes?: boolean;
  /** Leaves out the arcs that start at a literal. */
  readonly onlyRdf?: boolean;
}

/** What the rewriting of one query shares. */
export interface Workspace {
  readonly execution: Execution;
  readonly dataset: Dataset;
  /** The sets of rules that must be solved, in this order, before the query runs. */
  readonly strata: Rule[][];
  variables: number;
}

export function tableArcs(table: DerivedGraph): Definition {
  return { type: 'step', step: { type: 'link', iri: INFERRED, graphs: [table] }, backwards: false };
}

/** The temporary graphs that hold what can't be unfolded, for one active graph. */
export class Tables {
  readonly writer: PatternWriter;

  constructor(
    private readonly workspace: Workspace,
    private readonly active: GraphHandle,
  ) {
    this.writer = new PatternWriter(
      workspace.execution.terms,
      () => factory.variable(`#inferred${workspace.variables++}`),
      (definition) => this.arcsOf({ definition }),
    );
  }

  /** For a property or a class, or for a part of one. */
  create(id?: Id): DerivedGraph {
    const { execution } = this.workspace;
    return new DerivedGraph(id === undefined ? 'inferred arcs' : toNTriples(execution.terms.term(id)), execution);
  }

  /** The definitions may read each other's tables. */
  fill(fillings: readonly Filling[]): void {
    const rules = fillings.flatMap(({ table, definition, isOfNodes, onlyRdf }) =>
      branchesOf(definition).map((branch) =>
        this.#rule(table, this.writer.write(branch, FROM, isOfNodes ? undefined : TO), isOfNodes, onlyRdf),
      ),
    );
    this.workspace.strata.push(rules);
  }

  /** The same arcs, from a table. */
  arcsOf(filling: Omit<Filling, 'table'>, id?: Id): Definition {
    const table = this.create(id);
    this.fill([{ ...filling, table }]);
    return tableArcs(table);
  }

  /** A graph of the triples that `infer` finds for each property. */
  *triplesOf(
    properties: readonly Term[],
    infer: (pattern: TriplePattern) => Steps<Pattern | undefined>,
  ): Steps<DerivedGraph> {
    const graph = this.create();
    const rules: Rule[] = [];
    for (const predicate of properties) {
      const pattern = { subject: FROM, predicate, object: TO };
      const input = yield* infer(pattern);
      if (input) rules.push({ ...this.#rule(graph, input, false, true), template: [pattern] });
    }
    if (rules.length > 0) this.workspace.strata.push(rules);
    return graph;
  }

  #rule(graph: DerivedGraph, input: Pattern, isOfNodes = false, onlyRdf = false): Rule {
    return {
      graph,
      template: [{ subject: FROM, predicate: INFERRED, object: isOfNodes ? FROM : TO }],
      body: { type: 'within', graphs: [this.active], input },
      dataset: this.workspace.dataset,
      anySubject: !onlyRdf,
    };
  }
}
