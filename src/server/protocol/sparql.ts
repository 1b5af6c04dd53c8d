/** The SPARQL 1.1 Protocol. */
import { DATASET } from '../../database/requests.js';
import type { DatasetClause, Update } from '../../syntax/request.js';
import { TercetError } from '../../terms/errors.js';
import { mediaTypeOf, parseForm, readText, single } from '../http/body.js';
import { HttpError } from '../http/errors.js';
import { parseText, queryOptions, requireWritable, type Exchange, type Route } from '../http/exchange.js';
import { MAX_QUERY_BYTES } from '../options.js';
import { sendAnswer } from './answer.js';
import { sendDescription } from './description.js';
import { graphNamed } from './graph-name.js';

const FORM = 'application/x-www-form-urlencoded';
const QUERY = 'application/sparql-query';
const UPDATE = 'application/sparql-update';

export const sparql: Route = {
  path: /^\/sparql\/?$/,
  methods: {
    GET(exchange) {
      const parameters = parseForm(exchange.url.search);
      if (parameters.has('update')) throw new HttpError(405, 'An update must be sent by POST.', { Allow: 'POST' });
      return parameters.size === 0 ? sendDescription(exchange) : query(exchange, parameters);
    },

    async POST(exchange) {
      const parameters = parseForm(exchange.url.search);
      for (const [name, value] of await bodyParameters(exchange)) parameters.append(name, value);
      if (!parameters.has('update')) return query(exchange, parameters);
      if (parameters.has('query')) throw new HttpError(400, 'Send a query or an update, but not both.');
      return update(exchange, parameters);
    },
  },
};

async function bodyParameters(exchange: Exchange): Promise<Iterable<[string, string]>> {
  const { writable, maxBody } = exchange.options;
  switch (mediaTypeOf(exchange)) {
    case FORM:
      return parseForm(await readText(exchange, writable ? maxBody : MAX_QUERY_BYTES));
    case QUERY:
      return [['query', await readText(exchange, MAX_QUERY_BYTES)]];
    case UPDATE:
      requireWritable(exchange);
      return [['update', await readText(exchange, maxBody)]];
    default:
      throw new HttpError(415, `The Content-Type must be ${QUERY}, ${UPDATE} or ${FORM}.`);
  }
}

function query(exchange: Exchange, parameters: URLSearchParams): Promise<void> {
  const text = single(parameters, 'query');
  if (text === undefined) throw new HttpError(400, 'The request has no "query" parameter.');
  const parsed = parseText(exchange, text);
  if (parsed.form === 'update') {
    if (parsed.operations.length > 0) throw new HttpError(400, 'That is an update. Send it as "update", by POST.');
    throw new TercetError('SYNTAX', 'The text holds no query.', { line: 1, column: 1 });
  }
  const dataset = datasetOf(parameters, 'default-graph-uri', 'named-graph-uri');
  const options = { ...queryOptions(exchange), [DATASET]: dataset };
  return sendAnswer(exchange, { text, parsed, options, format: single(parameters, 'format') });
}

async function update(exchange: Exchange, parameters: URLSearchParams): Promise<void> {
  requireWritable(exchange);
  const text = single(parameters, 'update') ?? '';
  const parsed = parseText(exchange, text);
  if (parsed.form !== 'update') throw new HttpError(400, 'That is a query. Send it as "query".');
  const dataset = datasetOf(parameters, 'using-graph-uri', 'using-named-graph-uri');
  if (dataset && namesDataset(parsed)) {
    throw new HttpError(400, 'An update with USING or WITH cannot also be given its graphs as parameters.');
  }
  const options = { ...queryOptions(exchange), [DATASET]: dataset };
  await exchange.db.update(text, options);
  exchange.response.writeHead(204).end();
}

function namesDataset({ operations }: Update): boolean {
  return operations.some((operation) => operation.type === 'modify' && (operation.with ?? operation.dataset[0]));
}

/** Forms send a field that was left empty, which names no graph. */
function datasetOf(parameters: URLSearchParams, defaults: string, named: string): DatasetClause[] | undefined {
  const clauses = [...parameters]
    .filter(([name, value]) => (name === defaults || name === named) && value !== '')
    .map(([name, value]) => ({ iri: graphNamed(value), named: name === named }));
  return clauses.length > 0 ? clauses : undefined;
}
