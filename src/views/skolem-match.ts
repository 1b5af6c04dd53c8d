import { newColumn, type Batch, type Batches } from '../eval/batch.js';
import type { QueryTerms } from '../eval/query-terms.js';
import type { Routine, RoutineContext, RoutineInputs } from '../eval/routine.js';
import { SKOLEM_MATCH } from '../syntax/skolem-match.js';
import type { Term } from '../terms/factory.js';
import type { Id } from '../terms/ids.js';
import { Kind } from '../terms/kind.js';
import { skolemIri } from '../terms/skolem.js';
import { skolemParts } from './skolem-parts.js';

/** Runs a Skolem term of a pattern, in whichever direction its bound arguments allow. */
export const skolemMatch: Routine = {
  ...SKOLEM_MATCH,
  *run({ length, columns }: RoutineInputs, { execution: { terms } }: RoutineContext): Batches {
    yield rowsOf(length, columns.length, (row) => {
      const [iri, ...parts] = columns.map((column) => column?.[row]);
      const all = iri === undefined ? forwards(parts as Id[], terms) : backwards(iri, parts.length - 1, terms);
      const agrees = all?.slice(1).every((id, index) => (parts[index] ?? id) === id);
      return agrees ? all : undefined;
    });
  },
};

function forwards(parts: readonly Id[], terms: QueryTerms): Id[] | undefined {
  const [name, ...args] = parts.map((id): Term => terms.term(id));
  const iri = skolemIri(name.value, args);
  return iri && [terms.intern(iri), ...parts];
}

function backwards(iri: Id, arity: number, terms: QueryTerms): Id[] | undefined {
  const parts = terms.kind(iri) === Kind.Iri ? skolemParts(terms.text(iri), arity) : undefined;
  return parts && [iri, ...parts.map((term) => terms.intern(term))];
}

/** The rows of a routine that gives one at most for each input. */
export function rowsOf(inputs: number, width: number, answer: (input: number) => readonly Id[] | undefined): Batch {
  const columns = Array.from({ length: width + 1 }, () => newColumn(inputs));
  let length = 0;
  for (let input = 0; input < inputs; input++) {
    const ids = answer(input);
    if (!ids) continue;
    for (let at = 0; at < width; at++) columns[at][length] = ids[at];
    columns[width][length++] = input;
  }
  return { length, columns };
}
