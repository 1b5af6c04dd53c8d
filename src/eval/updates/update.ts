import type * as RDF from '@rdfjs/types';
import type { WriteTransaction } from '../../store/store.js';
import { Pacer } from '../../store/write/pacer.js';
import type { Modify, Query, Update, UpdateOperation } from '../../syntax/request.js';
import { templateVariables } from '../../syntax/variables.js';
import { TercetError, type ErrorCode } from '../../terms/errors.js';
import type { QuadChunk } from '../../terms/numbered-quads.js';
import type { Task } from '../batch.js';
import { Driver } from '../driver.js';
import { Execution, type ExecutionSettings } from '../execution.js';
import type { ReadyQuery } from '../forms/answer.js';
import { writeData } from './data.js';
import { manageGraphs } from './graphs.js';
import { loadQuads } from './load.js';
import { modify } from './modify.js';

/** What an update needs from the database around it. */
export interface UpdateContext {
  readonly transaction: WriteTransaction;
  readonly settings: ExecutionSettings;
  /** Finds the dataset of a WHERE clause, and rewrites it as any query is. */
  prepare(query: Query, execution: Execution, withGraph: RDF.NamedNode | undefined): Task<ReadyQuery>;
  /** The document that LOAD names, if the update may read it. */
  readDocument(iri: string, blankNodePrefix: string): AsyncIterable<QuadChunk>;
}

/** SILENT excuses a document that can't be had or read, but not a cancelled request or a failing disk. */
const SILENCED: readonly ErrorCode[] = ['NETWORK', 'PARSE', 'USAGE', 'TIMEOUT', 'LIMIT'];

/** Runs the operations in order, each on what the earlier ones left. The caller commits or rolls back. */
export async function runUpdate(update: Update, context: UpdateContext): Promise<void> {
  const { transaction } = context;
  const { signal } = context.settings;
  const pacer = new Pacer();
  for (const operation of update.operations) {
    if (!('quads' in operation)) await pacer.run(transaction.flush(), signal);
    await pacer.pause(signal);
    switch (operation.type) {
      case 'insertData':
      case 'deleteData':
        await pacer.run(writeData(operation, transaction), signal);
        break;
      case 'load':
        await load(operation, context);
        break;
      case 'modify':
        await drive(context, function* (execution) {
          const { query, dataset } = yield* context.prepare(whereClause(operation, update), execution, operation.with);
          yield* modify(operation, query.pattern, dataset, execution, transaction);
        });
        break;
      default:
        await drive(context, (execution) => manageGraphs(operation, execution, transaction));
    }
  }
  await pacer.run(transaction.flush(), signal);
}

/** An operation's WHERE clause, as the SELECT of what its templates need. */
export function whereClause({ delete: deleted, insert, dataset, pattern }: Modify, update: Update): Query {
  return { ...update, form: 'select', variables: templateVariables([...deleted, ...insert]), dataset, pattern };
}

async function drive(context: UpdateContext, start: (execution: Execution) => Task<void>): Promise<void> {
  const snapshot = context.transaction.snapshot();
  try {
    const execution = new Execution(snapshot, context.settings);
    await new Driver(execution).run(start(execution));
  } finally {
    snapshot.release();
  }
}

async function load(operation: UpdateOperation & { type: 'load' }, context: UpdateContext): Promise<void> {
  const { transaction, settings } = context;
  const savepoint = transaction.savepoint();
  try {
    const chunks = context.readDocument(operation.source.value, transaction.freshBlankNodePrefix());
    await loadQuads(chunks, { graph: operation.into, signal: settings.signal }, transaction);
    savepoint.release();
  } catch (error) {
    savepoint.rollback();
    if (
      !operation.silent ||
      settings.signal?.aborted ||
      !(error instanceof TercetError && SILENCED.includes(error.code))
    )
      throw error;
    settings.warn?.(`LOAD SILENT skipped <${operation.source.value}>: ${error.message}`);
  }
}
