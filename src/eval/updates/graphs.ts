/** The operations on whole graphs: CREATE, CLEAR, DROP, ADD, COPY and MOVE. */
import type { NamedNode } from '@rdfjs/types';
import { OBJECT, PREDICATE, SUBJECT } from '../../store/quad-source.js';
import type { WriteTransaction } from '../../store/store.js';
import type { UpdateOperation } from '../../syntax/request.js';
import { TercetError } from '../../terms/errors.js';
import { DEFAULT_GRAPH, UNBOUND, type Id } from '../../terms/ids.js';
import { asTask, PAUSE, type Task } from '../batch.js';
import { storedGraph } from '../dataset.js';
import type { Execution } from '../execution.js';
import { PendingQuads } from './pending-quads.js';

export type GraphOperation = Exclude<UpdateOperation, { type: 'insertData' | 'deleteData' | 'modify' | 'load' }>;

export function* manageGraphs(
  operation: GraphOperation,
  execution: Execution,
  transaction: WriteTransaction,
): Task<void> {
  const { snapshot } = execution;
  const fail = (graph: NamedNode, problem: string): void => {
    if (operation.silent) return;
    const keyword = operation.type.toUpperCase();
    throw new TercetError('QUERY', `The graph <${graph.value}> ${problem}. ${keyword} SILENT would ignore that.`);
  };
  /** The graph's id, in a list that is empty if SILENT excuses its absence. */
  const existing = (graph: NamedNode | 'default'): Id[] => {
    if (graph === 'default') return [DEFAULT_GRAPH];
    const found = storedGraph(graph, snapshot);
    if (found.length === 0) fail(graph, 'does not exist');
    return found;
  };

  switch (operation.type) {
    case 'create':
      if (!transaction.createGraph(transaction.intern(operation.graph))) fail(operation.graph, 'exists already');
      return;
    case 'clear':
    case 'drop': {
      const { graph } = operation;
      if (graph === 'named' || graph === 'all') transaction.emptyNamedGraphs(operation.type);
      if (graph === 'named') return;
      for (const id of existing(graph === 'all' ? 'default' : graph)) {
        yield* asTask(operation.type === 'clear' ? transaction.clearGraph(id) : transaction.dropGraph(id));
        yield PAUSE;
      }
      return;
    }
    default:
      for (const from of existing(operation.from)) {
        const to = operation.to === 'default' ? DEFAULT_GRAPH : transaction.intern(operation.to);
        if (from === to) return;
        if (to !== DEFAULT_GRAPH) transaction.createGraph(to);
        if (operation.type !== 'add') yield* asTask(transaction.clearGraph(to));
        yield* copyTriples(from, to, execution, transaction);
        if (operation.type === 'move') yield* asTask(transaction.dropGraph(from));
      }
  }
}

function* copyTriples(from: Id, to: Id, execution: Execution, transaction: WriteTransaction): Task<void> {
  const copies = new PendingQuads(execution);
  const cursor = execution.snapshot.graph(from).cursor(0);
  for (let found = cursor.seek([UNBOUND, UNBOUND, UNBOUND, UNBOUND]); found; found = cursor.next()) {
    const { columns, start, end } = cursor;
    const triples = [SUBJECT, PREDICATE, OBJECT].map((position) => columns[position].subarray(start, end));
    yield* copies.add([[...triples, new Uint32Array(end - start).fill(to)]]);
  }
  yield* copies.writeWith((quads) => asTask(transaction.insert(quads)));
}
