import { counted } from '../../common/wording.js';
import type { Command } from '../command.js';
import { databaseOptions, openOptions, withDatabase } from '../database.js';
import { loadFiles } from '../loading.js';
import { print } from '../terminal/streams.js';
import { elapsedSince } from '../terminal/text.js';

export const load: Command = {
  name: 'load',
  operands: 'FILE...',
  summary: 'Add files or URLs to a database, all or nothing',
  options: [
    ...databaseOptions,
    { name: 'format', value: 'FORMAT', help: 'ttl, trig, nt, nq, rdf or jsonld (default: detected)' },
    { name: 'graph', value: 'IRI', help: 'Put the triples in this named graph' },
    { name: 'base', value: 'IRI', help: "Resolve relative IRIs against this (default: the file's URL)" },
  ],
  examples: [
    'tercet load --db my.db data.ttl.gz ontology.owl',
    'bzcat dump.nt.bz2 | tercet load --db my.db --format nt --lenient -',
  ],

  async run(invocation) {
    const files = [...invocation.values('data'), ...invocation.operands];
    if (files.length === 0 && process.stdin.isTTY) throw invocation.misuse('Name the files to load.');
    const options = {
      format: invocation.value('format'),
      graph: invocation.value('graph'),
      baseIRI: invocation.value('base'),
    };
    await withDatabase(invocation, { options: await openOptions(invocation), creates: true, data: [] }, async (db) => {
      const start = performance.now();
      const added = await loadFiles(db, files.length > 0 ? files : ['-'], invocation, options);
      const folder = invocation.value('db');
      const outcome = folder ? `${folder} holds ${counted(db.size, 'quad')}` : 'Without --db, nothing is kept';
      await print([`Added ${counted(added, 'quad')} in ${elapsedSince(start)}. ${outcome}.\n`]);
    });
  },
};
