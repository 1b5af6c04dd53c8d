/** Keeps writes away from the graphs of the `graphs` option, which are only ever read. */
import type * as RDF from '@rdfjs/types';
import type { Steps } from '../common/steps.js';
import { withSnapshot } from '../eval/with-snapshot.js';
import { GRAPH } from '../store/quad-source.js';
import type { QuadColumns, WriteTransaction } from '../store/store.js';
import type { Update, UpdateOperation } from '../syntax/request.js';
import { factory } from '../terms/factory.js';
import { UNBOUND } from '../terms/ids.js';
import { usage } from './arguments/rules.js';
import type { Environment } from './environment.js';

type Work<Result> = (transaction: WriteTransaction) => Result | Promise<Result>;

export function checkWritable(graph: RDF.Term | string | null | undefined, { graphs }: Environment): void {
  if (typeof graph !== 'object' || graph?.termType !== 'NamedNode' || !graphs.has(graph.value)) return;
  throw usage(`The graph <${graph.value}> can't be changed: the graphs option says that it lives elsewhere.`);
}

/** Runs a write, and fails it if it adds to such a graph or deletes from one. */
export function guardingGraphs<Result>(
  transaction: WriteTransaction,
  environment: Environment,
  work: Work<Result>,
): Result | Promise<Result> {
  return environment.graphs.size === 0 ? work(transaction) : guard(transaction, environment, work);
}

async function guard<Result>(
  transaction: WriteTransaction,
  environment: Environment,
  work: Work<Result>,
): Promise<Result> {
  const names = [...environment.graphs.keys()].map((iri) => factory.namedNode(iri));
  const ids = names.map((name) => transaction.intern(name));
  const sizes = (): number[] =>
    withSnapshot(transaction, (snapshot) =>
      ids.map((id) => (snapshot.hasGraph(id) ? snapshot.graph(id).count([UNBOUND, UNBOUND, UNBOUND, UNBOUND]) : -1)),
    );
  // A deletion finds nothing stored to delete, so it would leave no trace.
  const checkedDelete = (quads: QuadColumns): Steps<number> => {
    for (const id of new Set(Array.from(quads[GRAPH]))) checkWritable(names[ids.indexOf(id)], environment);
    return transaction.delete(quads);
  };
  const guarded = new Proxy(transaction, {
    get: (_, key: keyof WriteTransaction) => (key === 'delete' ? checkedDelete : transaction[key].bind(transaction)),
  });
  const before = sizes();
  const result = await work(guarded);
  checkWritable(names[sizes().findIndex((size, index) => size > before[index])], environment);
  return result;
}

/** Refuses the operations that name such a graph as their target, and spells out how WITH, ADD and COPY read one. */
export function withGraphsElsewhere(update: Update, environment: Environment): Update {
  if (environment.graphs.size === 0) return update;
  const operations = update.operations.flatMap((operation): UpdateOperation | UpdateOperation[] => {
    for (const graph of targetsOf(operation)) checkWritable(graph, environment);
    if (
      operation.type === 'modify' &&
      operation.dataset.length === 0 &&
      environment.graphs.has(operation.with?.value ?? '')
    ) {
      return {
        ...operation,
        pattern: { type: 'graph', name: operation.with as RDF.NamedNode, input: operation.pattern },
      };
    }
    if (!('from' in operation) || operation.from === 'default') return operation;
    const { type, from, to } = operation;
    if (!environment.graphs.has(from.value)) return operation;
    const triple = { subject: factory.variable('s'), predicate: factory.variable('p'), object: factory.variable('o') };
    const graph = to === 'default' ? undefined : to;
    return [
      ...(graph ? [{ type: 'create', silent: true, graph } as const] : []),
      ...(type === 'copy' ? [{ type: 'clear', silent: true, graph: to } as const] : []),
      {
        type: 'modify',
        delete: [],
        insert: [{ ...triple, graph }],
        dataset: [{ iri: from, named: false }],
        pattern: { type: 'bgp', triples: [triple] },
      },
    ];
  });
  return { ...update, operations };
}

function targetsOf(operation: UpdateOperation): (RDF.Term | string | undefined)[] {
  if ('graph' in operation) return [operation.graph];
  if ('to' in operation) return operation.type === 'move' ? [operation.to, operation.from] : [operation.to];
  if (operation.type === 'load') return [operation.into];
  const quads = 'quads' in operation ? operation.quads : [...operation.delete, ...operation.insert];
  return quads.map(({ graph }) => graph as RDF.Term | undefined);
}
