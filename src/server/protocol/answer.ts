import type { Quad } from '@rdfjs/types';
import type { QueryOptions } from '../../database/options.js';
import type { Row } from '../../eval/forms/select.js';
import { inChunks } from '../../io/chunks.js';
import { resultFormats, writeResults } from '../../io/results/write.js';
import { quadFormats, writeQuads } from '../../io/write.js';
import { makesGraph, type Query } from '../../syntax/request.js';
import type { Exchange } from '../http/exchange.js';
import { negotiate } from '../http/negotiate.js';
import { sendPieces } from '../http/send.js';

export interface QueryRequest {
  readonly text: string;
  readonly parsed: Query;
  readonly options: QueryOptions;
  /** Overrules `Accept`. */
  readonly format?: string;
  /** Keeps a spreadsheet from running the text of CSV and TSV as formulas. */
  readonly spreadsheet?: boolean;
}

/** Runs a query, and sends its answer as it comes. */
export async function sendAnswer(exchange: Exchange, request: QueryRequest): Promise<void> {
  const { db } = exchange;
  const { text, parsed, options, spreadsheet } = request;
  const format = negotiate(exchange, makesGraph(parsed.form) ? quadFormats : resultFormats, request.format);
  if (parsed.form === 'ask') return sendPieces(exchange, format, writeResults(await db.ask(text, options), { format }));

  const pieces =
    parsed.form === 'select'
      ? writeResults(
          { variables: parsed.variables, rows: inChunks(db.stream<Row>(text, options)) },
          { format, spreadsheet },
        )
      : writeQuads(inChunks(db.stream<Quad>(text, options)), { format, prefixes: parsed.prefixes });
  return sendPieces(exchange, format, pieces);
}
