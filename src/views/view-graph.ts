import type { NamedNode } from '@rdfjs/types';
import { newColumn, type Task } from '../eval/batch.js';
import type { Execution } from '../eval/execution.js';
import { DerivedGraph } from '../eval/fixpoint/derived-graph.js';
import type { Rule } from '../eval/fixpoint/rule.js';
import type { ReadyQuery } from '../eval/forms/answer.js';
import type { GraphHandle, PatternTerm, TriplePattern } from '../syntax/algebra.js';
import type { Id } from '../terms/ids.js';
import type { Stratum } from './analysis.js';
import { FreshBlankNodes } from './blank-nodes.js';
import { nameOf, type View } from './view.js';

/** A CONSTRUCT whose body names the graphs that each of its triples, paths and calls reads. */
export interface ViewRule extends Omit<Rule, 'graph'> {
  /** The views that it may read in ways that its body does not show. */
  readonly unseen: readonly ViewGraph[];
  /** Gives the body, if that can be had only once the views hold their triples. */
  readonly prepare?: () => Task<ReadyQuery>;
}

/** A graph that replaces the subjects and objects that it is given. */
export class MappingGraph extends DerivedGraph {
  constructor(
    name: string,
    execution: Execution,
    private readonly map: ((id: Id) => Id) | undefined,
  ) {
    super(name, execution);
  }

  override add([subjects, predicates, objects]: readonly Uint32Array[]): void {
    super.add([this.mapped(subjects), predicates, this.mapped(objects)]);
  }

  private mapped(column: Uint32Array): Uint32Array {
    if (!this.map) return column;
    const result = newColumn(column.length);
    for (let row = 0; row < column.length; row++) result[row] = this.map(column[row]);
    return result;
  }
}

/** A view in one run of a query. It holds those of the view's triples that the query needs, and perhaps others. */
export class ViewGraph extends MappingGraph {
  readonly blankNodes: FreshBlankNodes | undefined;
  /** The triples of all its templates. */
  readonly heads: readonly TriplePattern[];
  rules: readonly ViewRule[] = [];
  /** Graphs of the single steps that its transitive rules chain. All of a predicate needs all of its steps. */
  readonly steps: { readonly graph: ViewGraph; readonly predicate: NamedNode }[] = [];
  /** Whether it may be computed in parts. */
  divisible = true;
  /** Whether it belongs to a recursion that makes values. */
  mayNeverEnd = false;
  /** How it has been evaluated, for `explain`. */
  readonly uses = new Set<string>();

  constructor(
    readonly view: View,
    readonly stratum: Stratum,
    execution: Execution,
    name = nameOf(view),
  ) {
    const blankNodes = view.keepsBlankNodes || stratum.recursive ? undefined : new FreshBlankNodes(execution);
    super(name, execution, blankNodes?.fresh);
    this.blankNodes = blankNodes;
    this.heads = view.constructs.flatMap(({ query }) => query.template);
  }
}

export function viewsAmong(graphs: readonly GraphHandle[]): ViewGraph[] {
  return graphs.filter((graph) => graph instanceof ViewGraph);
}

/** Whether a template's triple may have this predicate. Undefined stands for any. */
export function mayHave(head: TriplePattern, predicate: NamedNode | undefined): boolean {
  return !predicate || head.predicate.termType === 'Variable' || isSame(head.predicate, predicate);
}

export function isSame(a: PatternTerm, b: PatternTerm): boolean {
  return a.termType !== 'Quad' && b.termType !== 'Quad' && a.equals(b);
}

export function predicateOf({ predicate }: TriplePattern): NamedNode | undefined {
  return predicate.termType === 'NamedNode' ? predicate : undefined;
}
