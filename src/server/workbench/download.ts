import { isString } from '../../common/guards.js';
import { inChunks } from '../../io/chunks.js';
import type { ResultRow } from '../../io/results/solutions.js';
import { resultFormats, writeResults } from '../../io/results/write.js';
import { integerLiteral } from '../../terms/values.js';
import type { Path } from '../../xpr/path.js';
import { readJson } from '../http/body.js';
import { HttpError } from '../http/errors.js';
import { queryOptions, type Route } from '../http/exchange.js';
import { negotiate } from '../http/negotiate.js';
import { sendPieces } from '../http/send.js';
import { sendAnswer } from '../protocol/answer.js';
import { parseRequestText, pathIn, streamPaths, textOf } from './editor-text.js';

const ARC_COLUMNS = ['path', 'step', 'subject', 'predicate', 'object'];

/** Unlike `/sparql`, it takes paths too, and its CSV and TSV are safe to open in a spreadsheet. */
export const download: Route = {
  path: '/api/download',
  methods: {
    async POST(exchange) {
      const body = await readJson(exchange);
      const [text, { format }] = [textOf(body), body];
      if (!isString(format)) throw new HttpError(400, '"format" must be a media type or an extension.');
      const path = pathIn(text, exchange);
      if (path) {
        const type = negotiate(exchange, resultFormats, format);
        const solutions = { variables: ARC_COLUMNS, rows: inChunks(arcRows(streamPaths(path, exchange))) };
        return sendPieces(exchange, type, writeResults(solutions, { format: type, spreadsheet: true }));
      }
      const parsed = parseRequestText(exchange, text);
      if (parsed.form === 'update') throw new HttpError(400, 'An update has no answer to download.');
      return sendAnswer(exchange, { text, parsed, format, options: queryOptions(exchange), spreadsheet: true });
    },
  },
};

/** A row for each arc, or for a path that has none, one with its node as the subject. */
async function* arcRows(paths: AsyncIterable<Path>): AsyncIterable<ResultRow> {
  let count = 0;
  for await (const { nodes, arcs } of paths) {
    const path = integerLiteral(++count);
    if (arcs.length === 0) yield { path, subject: nodes[0] };
    for (const [i, { subject, predicate, object }] of arcs.entries()) {
      yield { path, step: integerLiteral(i + 1), subject, predicate, object };
    }
  }
}
