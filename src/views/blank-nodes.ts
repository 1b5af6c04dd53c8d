import type { Batches } from '../eval/batch.js';
import type { Execution } from '../eval/execution.js';
import { generators } from '../eval/expressions/library/generators.js';
import { decodeQuad } from '../eval/forms/template.js';
import type { Routine, RoutineInputs } from '../eval/routine.js';
import type { Term } from '../terms/factory.js';
import { DEFAULT_GRAPH, type Id } from '../terms/ids.js';
import { Kind } from '../terms/kind.js';
import { rowsOf } from './skolem-match.js';

/**
 * The blank nodes of one view, each in the place of a node of its sources, inside triple terms too. As a routine, it
 * relates a term of the sources to that of the view, from either side.
 */
export class FreshBlankNodes implements Routine {
  readonly name = 'FreshBlankNode';
  readonly readsGraphs = false;
  private readonly freshIds = new Map<Id, Id>();
  private readonly originalIds = new Map<Id, Id>();

  constructor(private readonly execution: Execution) {}

  readonly fresh = (id: Id): Id => {
    if (!this.mayChange(id)) return id;
    let fresh = this.freshIds.get(id);
    if (fresh === undefined) {
      const { terms } = this.execution;
      const term = terms.term(id);
      const part = (inner: Term): Id => this.fresh(terms.intern(inner));
      fresh = terms.intern(
        term.termType === 'Quad'
          ? decodeQuad(
              terms,
              part(term.subject as Term),
              part(term.predicate as Term),
              part(term.object as Term),
              DEFAULT_GRAPH,
            )
          : (generators.bnode() as Term),
      );
      this.freshIds.set(id, fresh);
      this.originalIds.set(fresh, id);
    }
    return fresh;
  };

  /** A term that the view has not made is left as it is. */
  readonly original = (id: Id): Id => (this.mayChange(id) && this.originalIds.get(id)) || id;

  unmetNeed(bound: readonly boolean[]): string | undefined {
    return bound.includes(true) ? undefined : 'nothing binds its node';
  }

  reads(): boolean {
    return true;
  }

  alwaysBinds(): boolean {
    return true;
  }

  estimate(bound: readonly boolean[]): { rows: number; cost: number } {
    return { rows: bound.includes(false) ? 1 : 0.001, cost: 1 };
  }

  *run({ length, columns: [originals, nodes] }: RoutineInputs): Batches {
    yield rowsOf(length, 2, (row) => {
      const original = originals?.[row] ?? this.original((nodes as Uint32Array)[row]);
      const node = this.fresh(original);
      return !nodes || nodes[row] === node ? [original, node] : undefined;
    });
  }

  private mayChange(id: Id): boolean {
    const kind = this.execution.terms.kind(id);
    return kind === Kind.BlankNode || kind === Kind.TripleTerm;
  }
}
