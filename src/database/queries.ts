import type { Quad } from '@rdfjs/types';
import type { Task } from '../eval/batch.js';
import type { Execution } from '../eval/execution.js';
import { answer, results, type Rows } from '../eval/forms/answer.js';
import { pausing } from '../eval/forms/chunks.js';
import { ResultTerms } from '../eval/forms/result-terms.js';
import type { Row } from '../eval/forms/select.js';
import type { Query } from '../syntax/request.js';
import type { QueryOptions } from './options.js';
import { LazyReading, Reading } from './reading.js';
import { parseRequest, type Method, type ParsedRequest, type RequestText } from './requests.js';
import { ReadingStream } from './result-stream.js';
import { prepare } from './rewrites.js';
import type { Session } from './session.js';

/** Rows for SELECT, quads for CONSTRUCT and DESCRIBE, a boolean for ASK. */
export type QueryResult = Rows | Quad[] | boolean;

type QueryForm = Query['form'];
type StreamedForm = Exclude<QueryForm, 'ask'>;

export async function query(
  session: Session,
  method: Method<QueryForm>,
  text: RequestText,
  options: QueryOptions | undefined,
): Promise<QueryResult> {
  const parsed = parseRequest(session, method, text, options);
  const reading = new Reading(session, parsed.settings);
  try {
    return await reading.run(answering(parsed, reading.execution, session));
  } finally {
    reading.release();
  }
}

export function querySync(
  session: Session,
  method: Method<QueryForm>,
  text: RequestText,
  options: QueryOptions | undefined,
): QueryResult {
  const parsed = parseRequest(session, method, text, options);
  const reading = new Reading(session, parsed.settings);
  try {
    return reading.runSync(answering(parsed, reading.execution, session));
  } finally {
    reading.release();
  }
}

/** `present` turns a chunk of results into the stream's items. */
export function stream<Item>(
  session: Session,
  method: Method<StreamedForm>,
  text: RequestText,
  given: QueryOptions | undefined,
  present: (chunk: (Row | Quad)[]) => Item[],
): ReadingStream<Item> {
  const { request, options, settings } = parseRequest(session, method, text, given);
  const reading = new LazyReading(session, settings, function* (execution) {
    const { query, dataset } = yield* pausing(
      prepare(request, { execution, options, environment: session.environment }),
    );
    const terms = new ResultTerms(execution);
    for (const chunk of results(query as typeof request, dataset, execution, terms)) {
      terms.release();
      yield present(chunk);
    }
  });
  return new ReadingStream(reading, request.form === 'select' ? request.variables : []);
}

function* answering(
  { request, options }: ParsedRequest<QueryForm>,
  execution: Execution,
  { environment }: Session,
): Task<QueryResult> {
  return yield* answer(yield* prepare(request, { execution, options, environment }), execution);
}
