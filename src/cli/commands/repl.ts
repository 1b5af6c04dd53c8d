import type { Command } from '../command.js';
import { databaseOptions, openOptions, withDatabase } from '../database.js';
import { requestOptions, settingsOf } from '../request.js';

export const repl: Command = {
  name: 'repl',
  operands: '',
  summary: 'Explore a database in SPARQL or JavaScript, an entry at a time',
  options: [
    ...databaseOptions,
    ...requestOptions.filter(({ name }) => name !== 'file'),
    { name: 'files', value: 'FOLDER', repeatable: true, help: 'Let LOAD read the files in this folder' },
  ],
  examples: ['tercet repl --db my.db', 'tercet repl --data people.ttl < entries.txt'],

  async run(invocation) {
    if (invocation.operands.length > 0)
      throw invocation.misuse('Put --db before a database, and --data before a file.');
    if (invocation.values('data').includes('-')) throw invocation.misuse('Standard input is for entries, not data.');
    const options = { ...(await openOptions(invocation)), ...settingsOf(invocation) };
    const { runRepl } = await import('../repl/loop.js');
    await withDatabase(invocation, { options, creates: true }, (db) => runRepl(db, invocation));
  },
};
