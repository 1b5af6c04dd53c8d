/** Joins what the parser, the calls, the views and the ontology each find wrong with a request. */
import { asTercetError } from '../../eval/driver.js';
import { withSnapshot } from '../../eval/with-snapshot.js';
import type { Query, Update } from '../../syntax/request.js';
import { SourceError } from '../../syntax/source.js';
import { TercetError } from '../../terms/errors.js';
import type { QueryOptions } from '../options.js';
import { parseRequest, QUERY_FORMS, type RequestText } from '../requests.js';
import type { Session } from '../session.js';
import type { Diagnostic } from './diagnostic.js';
import { faultsOf, type Fault } from './faults.js';

const method = { name: 'check', forms: [...QUERY_FORMS, 'update'] } as const;
const START = { line: 1, column: 1, endLine: 1, endColumn: 1 };
const MOST_DIAGNOSTICS = 100;

export function check(session: Session, text: RequestText, given: QueryOptions | undefined): Diagnostic[] {
  let request: Query | Update;
  try {
    ({ request } = parseRequest(session, method, text, given));
  } catch (thrown) {
    if (!(thrown instanceof TercetError) || thrown.code === 'USAGE') throw thrown;
    return [syntaxError(thrown)];
  }
  let faults: Fault[];
  try {
    faults = withSnapshot(session, (snapshot) => faultsOf(request, snapshot, session.environment));
  } catch (thrown) {
    const error = asTercetError(thrown);
    if (error.code !== 'LIMIT') throw error;
    return [syntaxError(error)];
  }
  return worthTelling(faults).map(({ severity, code, message, span, suggestion }) => ({
    severity,
    code,
    message,
    // A syntax tree has no places.
    ...(span && typeof text === 'string' ? request.locate(span) : START),
    ...(suggestion !== undefined && { suggestion }),
  }));
}

function syntaxError(error: TercetError): Diagnostic {
  if (!(error instanceof SourceError)) return { severity: 'error', code: 'syntax', message: error.message, ...START };
  const { reason, line = 1, column = 1, endLine, endColumn } = error;
  return { severity: 'error', code: 'syntax', message: reason, line, column, endLine, endColumn };
}

/** In the order of the text. A token that has a finding gets no warning more, since that mostly follows from the first. */
function worthTelling(faults: readonly Fault[]): Fault[] {
  const told = new Map<string, Fault>();
  const marked = new Set<number | undefined>();
  for (const severity of ['error', 'warning']) {
    for (const fault of faults) {
      const start = fault.span?.start;
      const key = `${start} ${fault.message}`;
      if (fault.severity !== severity || told.has(key) || (severity === 'warning' && marked.has(start))) continue;
      told.set(key, fault);
      if (start !== undefined) marked.add(start);
    }
  }
  return [...told.values()].slice(0, MOST_DIAGNOSTICS).sort((a, b) => (a.span?.start ?? 0) - (b.span?.start ?? 0));
}
