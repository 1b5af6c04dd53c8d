import type { Quad } from '@rdfjs/types';
import type { Dataset } from '../../plan/dataset.js';
import { OBJECT, PREDICATE, SUBJECT } from '../../store/quad-source.js';
import type { Query } from '../../syntax/request.js';
import { outputVariables } from '../../syntax/variables.js';
import { DEFAULT_GRAPH, UNBOUND, type Id } from '../../terms/ids.js';
import { Kind } from '../../terms/kind.js';
import { BATCH_SIZE } from '../batch.js';
import { evaluate } from '../evaluate.js';
import type { Execution } from '../execution.js';
import type { Chunks } from './chunks.js';
import { decodeQuad } from './template.js';

const BYTES_PER_SET_ENTRY = 32;

/** The default graph's triples that start at the resources, and at the blank nodes that those lead to. */
export function* describe(
  query: Query & { readonly form: 'describe' },
  dataset: Dataset,
  execution: Execution,
): Chunks<Quad> {
  const { terms } = execution;
  const cursor = dataset.defaultGraph.cursor(1 << SUBJECT);
  const seen = new Set<Id>([UNBOUND]);
  const waiting: Id[] = [];

  function meet(id: Id): void {
    if (seen.has(id)) return;
    execution.reserve(BYTES_PER_SET_ENTRY);
    seen.add(id);
    waiting.push(id);
  }

  function* describeWaiting(): Chunks<Quad> {
    let quads: Quad[] = [];
    for (let next = 0; next < waiting.length; next++) {
      const subject = waiting[next];
      for (let found = cursor.seek([subject, UNBOUND, UNBOUND, UNBOUND]); found; found = cursor.next()) {
        const { columns, start, end } = cursor;
        for (let i = start; i < end; i++) {
          const object = columns[OBJECT][i];
          if (terms.kind(object) === Kind.BlankNode) meet(object);
          quads.push(decodeQuad(terms, subject, columns[PREDICATE][i], object, DEFAULT_GRAPH));
        }
        if (quads.length >= BATCH_SIZE) {
          yield quads;
          quads = [];
        }
      }
    }
    waiting.length = 0;
    yield quads;
  }

  for (const term of query.resources) {
    if (term.termType === 'NamedNode' || term.termType === 'BlankNode') meet(terms.intern(term));
  }
  yield* describeWaiting();

  const variables = outputVariables(query);
  if (variables.length === 0) return;
  for (const { length, columns } of evaluate(query.pattern, variables, dataset, execution)) {
    for (let slot = 0; slot < variables.length; slot++) columns[slot]?.subarray(0, length).forEach(meet);
    yield* describeWaiting();
  }
}
