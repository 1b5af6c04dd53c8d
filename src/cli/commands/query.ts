import { TercetError } from '../../terms/errors.js';
import { formatFor, printAnswer } from '../answer.js';
import type { Command } from '../command.js';
import { databaseOptions, openOptions, withDatabase } from '../database.js';
import { readRequest, requestOptions } from '../request.js';

export const query: Command = {
  name: 'query',
  operands: '[QUERY]',
  summary: 'Answer a SPARQL query, given as an argument, a file or standard input',
  options: [
    ...databaseOptions,
    ...requestOptions,
    { name: 'format', value: 'FORMAT', help: 'table, json, csv, tsv or xml; for graphs, ttl, nt or jsonld' },
    { name: 'spreadsheet', help: 'In csv and tsv, keep values such as =1+1 as text' },
  ],
  examples: [
    `tercet query --db my.db 'SELECT * { ?s ?p ?o } LIMIT 10'`,
    'tercet query --data people.ttl --file names.rq --format csv > names.csv',
  ],

  async run(invocation) {
    const options = await openOptions(invocation);
    const request = await readRequest(invocation, options);
    const { parsed } = request;
    if (parsed.form === 'update') {
      if (parsed.operations.length === 0) throw invocation.misuse('There is no query to answer.');
      throw new TercetError('USAGE', 'That is an update. Run it with "tercet update".');
    }
    const spreadsheet = invocation.has('spreadsheet');
    const format = formatFor(parsed.form, invocation.value('format') ?? (spreadsheet ? 'csv' : undefined));
    const timed = format === 'table' && process.stdout.isTTY;
    await withDatabase(invocation, { options }, (db) => printAnswer(db, request, { format, spreadsheet, timed }));
  },
};
