import { quadFormatCalled } from '../../io/write.js';
import { TercetError } from '../../terms/errors.js';
import type { Command } from '../command.js';
import { databaseOptions, openOptions, withDatabase } from '../database.js';
import { readRequest, requestOptions } from '../request.js';
import { note, print } from '../terminal/streams.js';

export const update: Command = {
  name: 'update',
  operands: '[UPDATE]',
  summary: 'Run a SPARQL update, as one transaction',
  options: [
    ...databaseOptions,
    ...requestOptions,
    { name: 'files', value: 'FOLDER', repeatable: true, help: 'Let LOAD read the files in this folder' },
    { name: 'format', value: 'FORMAT', help: 'Then print all the data, as ttl, trig, nt, nq or jsonld' },
  ],
  examples: [
    `tercet update --db my.db 'DELETE WHERE { ?s rdfs:comment ?comment }'`,
    'tercet update --data old.ttl --file rename.ru --format ttl > new.ttl',
  ],

  async run(invocation) {
    const format = invocation.value('format');
    // Checked first, so that a wrong format does not fail a run whose update has been committed.
    if (format !== undefined) quadFormatCalled(format);
    const options = await openOptions(invocation);
    const request = await readRequest(invocation, options);
    if (request.parsed.form !== 'update')
      throw new TercetError('USAGE', 'That is a query. Run it with "tercet query".');
    await withDatabase(invocation, { options, creates: true }, async (db) => {
      await db.update(request.text, request.options);
      if (format !== undefined) await print(db.dump({ format }), invocation.signal);
      else if (!invocation.has('db')) note('Without --db, nothing is kept. Add --format to print the result.');
    });
  },
};
