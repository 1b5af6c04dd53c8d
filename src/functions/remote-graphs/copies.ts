/** Brings triples from elsewhere into a graph that lasts as long as the query. */
import type { Quad } from '@rdfjs/types';
import { newColumn, PAUSE, type Task } from '../../eval/batch.js';
import type { Execution } from '../../eval/execution.js';
import { DerivedGraph } from '../../eval/fixpoint/derived-graph.js';
import type { QuadSource } from '../../store/quad-source.js';
import type { Pattern, PatternTerm } from '../../syntax/algebra.js';
import { factory, type Term } from '../../terms/factory.js';
import { TRIPLE_POSITIONS } from '../../terms/positions.js';
import { termKey } from '../../terms/term-key.js';
import { xsd } from '../../terms/vocabulary.js';
import type { Endpoint } from '../service/endpoint.js';
import { allRows, hasMoreThan } from '../service/row-caps.js';
import { selectAll } from '../service/selection.js';

const MOST_TRIPLES = 1_000_000;

/** The subject, predicate and object that triples must have, where any must. */
export type Shape = readonly (Term | undefined)[];

export const EVERYTHING: Shape = [undefined, undefined, undefined];

export function shapeOf(terms: readonly PatternTerm[]): Shape {
  return terms.map((term) => (term.termType === 'NamedNode' || term.termType === 'Literal' ? term : undefined));
}

/** The triples of all a document's graphs. */
export function* copyDocument(
  read: (signal: AbortSignal) => AsyncIterable<Quad[]>,
  name: string,
  execution: Execution,
): Task<QuadSource> {
  const { terms } = execution;
  const graph = new DerivedGraph(name, execution);
  const reading = new AbortController();
  const chunks = read(reading.signal)[Symbol.asyncIterator]();
  try {
    for (;;) {
      const next = yield* execution.wait(chunks.next(), `the graph <${name}>`);
      if (next.done) return yield* graph.finish();
      const columns = TRIPLE_POSITIONS.map((part) =>
        Uint32Array.from(next.value, (quad) => terms.intern(quad[part] as Term)),
      );
      graph.add(columns);
    }
  } finally {
    reading.abort();
    chunks.return?.().catch(() => undefined);
  }
}

/** An endpoint's triples that have any of the shapes. One query gets them all, so that their blank nodes agree. */
export function* copyFragment(endpoint: Endpoint, wanted: readonly Shape[], purpose: string): Task<QuadSource> {
  const { execution } = endpoint;
  const { terms } = execution;
  const distinct = new Map(wanted.map((shape) => [JSON.stringify(shape.map((term) => term && termKey(term))), shape]));
  const shapes = wanted.some((shape) => !shape.some(Boolean)) ? [EVERYTHING] : [...distinct.values()];
  const selection = selectAll({ type: 'union', patterns: shapes.map(numberedMatches) }, [...TRIPLE_POSITIONS, 'shape']);
  const constants = shapes.map((shape) => shape.map((term) => term && terms.intern(term)));
  const graph = new DerivedGraph('copy', execution);
  const requests = new AbortController();
  try {
    if (yield* hasMoreThan(MOST_TRIPLES, selection, endpoint, requests.signal, false)) {
      const reason =
        `${purpose} needs a copy of over ${MOST_TRIPLES} of its triples. ` +
        'Construct the part that matters as a view, and query that';
      throw endpoint.error('LIMIT', reason);
    }
    for (const { length, columns } of allRows(endpoint, endpoint.ask(selection, requests.signal))) {
      const triples = TRIPLE_POSITIONS.map((_, part) =>
        newColumn(length).map((_, row) => {
          const number = columns[TRIPLE_POSITIONS.length]?.[row];
          const id = number && (constants[terms.value(number)]?.[part] ?? columns[part]?.[row]);
          if (!id) throw endpoint.error('NETWORK', 'the reply does not answer the query');
          return id;
        }),
      );
      graph.add(triples, length);
      yield PAUSE;
    }
    return yield* graph.finish();
  } finally {
    requests.abort();
  }
}

function numberedMatches(shape: Shape, number: number): Pattern {
  const [subject, predicate, object] = TRIPLE_POSITIONS.map((part, place) => shape[place] ?? factory.variable(part));
  const input: Pattern = { type: 'bgp', triples: [{ subject, predicate, object }] };
  const term = factory.literal(String(number), xsd.integer);
  return { type: 'extend', input, variable: 'shape', expression: { type: 'constant', term } };
}
