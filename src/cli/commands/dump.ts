import { factory } from '../../terms/factory.js';
import type { Command } from '../command.js';
import { databaseOptions, openOptions, withDatabase } from '../database.js';
import { print } from '../terminal/streams.js';

export const dump: Command = {
  name: 'dump',
  operands: '',
  summary: 'Print all the data, or one graph',
  options: [
    ...databaseOptions,
    { name: 'format', value: 'FORMAT', help: 'nq (default), trig, jsonld, ttl or nt' },
    { name: 'graph', value: 'IRI', help: 'Only this graph, or "default", as triples' },
  ],
  examples: ['tercet dump --db my.db | gzip > backup.nq.gz', 'tercet dump --data ontology.owl --format ttl'],

  async run(invocation) {
    if (invocation.operands.length > 0 || !(invocation.has('db') || invocation.has('data'))) {
      throw invocation.misuse('Say what to print with --db FOLDER or --data FILE.');
    }
    const format = invocation.value('format') ?? 'nq';
    const name = invocation.value('graph');
    const graph = name === 'default' ? factory.defaultGraph() : name;
    const options = await openOptions(invocation);
    await withDatabase(invocation, { options }, (db) => print(db.dump({ format, graph }), invocation.signal));
  },
};
