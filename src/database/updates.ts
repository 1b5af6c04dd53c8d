import { runUpdate } from '../eval/updates/update.js';
import { scanQuads } from '../io/read.js';
import { readNamed } from './documents.js';
import type { QueryOptions } from './options.js';
import { withGraphsElsewhere } from './read-only-graphs.js';
import { parseRequest, type RequestText } from './requests.js';
import { prepare } from './rewrites.js';
import type { Session } from './session.js';

export async function update(session: Session, text: RequestText, given: QueryOptions | undefined): Promise<void> {
  const { environment } = session;
  const { request, options, settings } = parseRequest(session, { name: 'update', forms: ['update'] }, text, given);
  await session.write(
    (transaction, signal) =>
      runUpdate(withGraphsElsewhere(request, environment), {
        transaction,
        settings: { ...settings, signal },
        prepare: (query, execution, withGraph) => prepare(query, { execution, options, environment }, withGraph),
        readDocument: (iri, blankNodePrefix) => readNamed(scanQuads, iri, { blankNodePrefix, signal }, environment),
      }),
    { signal: options.signal, timeout: options.timeout, startedAt: settings.startedAt, onWarning: options.onWarning },
  );
}
