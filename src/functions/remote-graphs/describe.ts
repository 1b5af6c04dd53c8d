import { PAUSE, type Task } from '../../eval/batch.js';
import { evaluate } from '../../eval/evaluate.js';
import type { Execution } from '../../eval/execution.js';
import { DerivedGraph } from '../../eval/fixpoint/derived-graph.js';
import type { ReadyQuery } from '../../eval/forms/answer.js';
import type { Pattern } from '../../syntax/algebra.js';
import { joinOf } from '../../syntax/build.js';
import type { Query } from '../../syntax/request.js';
import { outputVariables } from '../../syntax/variables.js';
import { factory, type Term } from '../../terms/factory.js';
import { UNBOUND, type Id } from '../../terms/ids.js';
import { Kind } from '../../terms/kind.js';
import { TRIPLE_POSITIONS } from '../../terms/positions.js';
import { overlay } from './overlay.js';

const [subject, predicate, object] = TRIPLE_POSITIONS.map((part) => factory.variable(part));
export const ANY_TRIPLE: Pattern = { type: 'bgp', triples: [{ subject, predicate, object }] };

/** Fetches what a DESCRIBE will read. `triples` is `ANY_TRIPLE`, split. */
export function* withDescriptions(
  { query, dataset }: ReadyQuery & { readonly query: Query & { readonly form: 'describe' } },
  triples: Pattern,
  execution: Execution,
): Task<ReadyQuery> {
  const { terms } = execution;
  const valuesOf = (ids: Iterable<Id>): Pattern => ({
    type: 'values',
    variables: [subject.value],
    rows: Array.from(ids, (id) => [terms.term(id)]),
  });
  const resources = new Set(
    query.resources.flatMap((term) => (term.termType === 'Variable' ? [] : terms.intern(term as Term))),
  );
  const variables = outputVariables(query);
  for (const { length, columns } of evaluate(query.pattern, variables, dataset, execution)) {
    variables.forEach((_, slot) => columns[slot]?.subarray(0, length).forEach((id) => resources.add(id)));
    yield PAUSE;
  }
  resources.delete(UNBOUND);

  const descriptions = new DerivedGraph('descriptions', execution);
  const seen = new Set(resources);
  for (const waiting = [...resources]; waiting.length > 0;) {
    for (const { length, columns } of evaluate(
      joinOf([valuesOf(waiting.splice(0)), triples]),
      TRIPLE_POSITIONS,
      dataset,
      execution,
    )) {
      if (length > 0) descriptions.add(columns as Uint32Array[], length);
      for (const id of columns[2]?.subarray(0, length) ?? []) {
        if (terms.kind(id) !== Kind.BlankNode || seen.has(id)) continue;
        seen.add(id);
        waiting.push(id);
      }
      yield PAUSE;
    }
  }
  return {
    query: { ...query, resources: [subject], pattern: valuesOf(resources) },
    dataset: overlay(dataset, { defaults: [yield* descriptions.finish()], named: new Map(), areListed: false }),
  };
}
