import { counted } from '../../common/wording.js';
import type { Command } from '../command.js';
import { folderOf, folderOption } from '../database.js';
import { print } from '../terminal/streams.js';

export const verify: Command = {
  name: 'verify',
  operands: '[FOLDER]',
  summary: 'Read all of a database, and check that its parts agree',
  options: [folderOption],
  examples: ['tercet verify --db my.db'],

  async run(invocation) {
    const folder = folderOf(invocation);
    const { verifyFolder } = await import('../../store/node/maintenance.js');
    const { quads, graphs, terms, used } = await verifyFolder(folder, invocation.signal);
    const contents = `${counted(quads, 'quad')}, ${counted(graphs, 'named graph')}, ${counted(terms, 'term')}`;
    await print([`${folder} is sound: ${contents}.\n`]);
    if (terms > used.size)
      await print([`"tercet compact" would remove ${counted(terms - used.size, 'unused term')}.\n`]);
  },
};
