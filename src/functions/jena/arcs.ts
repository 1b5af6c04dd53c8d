import type { NamedNode } from '@rdfjs/types';
import type { RoutineContext } from '../../eval/routine.js';
import { OBJECT, PREDICATE, SUBJECT, type QuadCursor, type QuadSource } from '../../store/quad-source.js';
import { UNBOUND, type Id } from '../../terms/ids.js';

/** The triples of one predicate in the active graph. */
export class Arcs {
  readonly #graph: QuadSource;
  readonly #predicate: Id;
  #forwards: QuadCursor | undefined;

  constructor({ graph, execution }: RoutineContext, predicate: NamedNode) {
    this.#graph = graph;
    // An id that is not stored matches nothing, where `UNBOUND` would match all.
    this.#predicate = execution.terms.intern(predicate);
  }

  /** One object of the subject, or `UNBOUND`. */
  objectOf(subject: Id): Id {
    const cursor = (this.#forwards ??= this.#graph.cursor((1 << SUBJECT) | (1 << PREDICATE)));
    return cursor.seek([subject, this.#predicate, UNBOUND, UNBOUND]) ? cursor.columns[OBJECT][cursor.start] : UNBOUND;
  }

  /** Of the triples with this object, or of all. */
  *subjects(object: Id = UNBOUND): Generator<Id, void> {
    const cursor = this.#graph.cursor((1 << PREDICATE) | (object === UNBOUND ? 0 : 1 << OBJECT));
    for (let found = cursor.seek([UNBOUND, this.#predicate, object, UNBOUND]); found; found = cursor.next()) {
      yield* cursor.columns[SUBJECT].subarray(cursor.start, cursor.end);
    }
  }

  leadsTo(object: Id): boolean {
    return !this.subjects(object).next().done;
  }
}
