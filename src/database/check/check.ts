import { whereClause } from '../../eval/updates/update.js';
import { withSnapshot } from '../../eval/with-snapshot.js';
import { findCalls } from '../../functions/procedures/find-calls.js';
import { SourceError } from '../../syntax/source.js';
import { TercetError } from '../../terms/errors.js';
import { libraryOf } from '../calls.js';
import type { QueryOptions } from '../options.js';
import { parseRequest, QUERY_FORMS, type RequestText } from '../requests.js';
import type { Session } from '../session.js';
import { analyze } from '../views.js';
import type { Diagnostic } from './diagnostic.js';

const method = { name: 'check', forms: [...QUERY_FORMS, 'update'] } as const;
const START = { line: 1, column: 1, endLine: 1, endColumn: 1 };

export function check(session: Session, text: RequestText, given: QueryOptions | undefined): Diagnostic[] {
  let request;
  try {
    ({ request } = parseRequest(session, method, text, given));
  } catch (thrown) {
    if (!(thrown instanceof TercetError) || thrown.code === 'USAGE') throw thrown;
    if (!(thrown instanceof SourceError))
      return [{ severity: 'error', code: 'syntax', message: thrown.message, ...START }];
    const { reason, line = 1, column = 1, endLine, endColumn } = thrown;
    return [{ severity: 'error', code: 'syntax', message: reason, line, column, endLine, endColumn }];
  }
  const queries =
    request.form === 'update'
      ? request.operations.flatMap((each) => (each.type === 'modify' ? whereClause(each, request) : []))
      : [request];
  const { environment } = session;
  return withSnapshot(session, (snapshot) =>
    queries.flatMap((query): Diagnostic[] => [
      ...analyze(query, snapshot, environment).problems.map(({ severity, message, span }) => ({
        severity,
        code: 'view' as const,
        message,
        ...(span ? query.locate(span) : START),
      })),
      ...findCalls(query.pattern, libraryOf(query, environment)).problems.map(({ isWarning, message, span }) => ({
        severity: isWarning ? ('warning' as const) : ('error' as const),
        code: 'call' as const,
        message,
        ...(span ? query.locate(span) : START),
      })),
    ]),
  );
}
