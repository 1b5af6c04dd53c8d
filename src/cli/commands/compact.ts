import { counted } from '../../common/wording.js';
import { checkPluginParts } from '../../database/arguments/plugin-rules.js';
import { show, usage } from '../../database/arguments/rules.js';
import type { Plugin } from '../../database/plugin.js';
import { spaceOf } from '../../functions/procedures/library.js';
import type { ValueFilter } from '../../store/maintenance/compact.js';
import type { Command } from '../command.js';
import { configOption, folderOf, folderOption, openOptions } from '../database.js';
import { print } from '../terminal/streams.js';

export const compact: Command = {
  name: 'compact',
  operands: '[FOLDER]',
  summary: 'Give back the space of deleted data and unused terms',
  options: [folderOption, configOption],
  examples: ['tercet compact --db my.db'],

  async run(invocation) {
    const folder = folderOf(invocation);
    const { plugins = [] } = await openOptions(invocation);
    const { compactFolder } = await import('../../store/node/maintenance.js');
    const options = { filter: filterOf(plugins), signal: invocation.signal };
    const { bytesBefore, bytesAfter, removedTerms } = await compactFolder(folder, options);
    const sizes = `from ${counted(bytesBefore, 'byte')} to ${counted(bytesAfter, 'byte')}`;
    await print([`Compacted ${folder} ${sizes}, and removed ${counted(removedTerms, 'unused term')}.\n`]);
  },
};

/** Each plugin decides for its own space. */
function filterOf(plugins: readonly Plugin[]): ValueFilter {
  plugins.forEach(checkPluginParts);
  const hooksBySpace = new Map(plugins.map(({ name = '', unstable }) => [spaceOf(name), unstable]));
  return (space, key, value, isKept) => {
    const hooks = hooksBySpace.get(space);
    if (!hooks?.compact) return value;
    const kept = hooks.compact(key, value, isKept);
    if (kept === undefined || kept instanceof Uint8Array) return kept;
    throw usage(`The compact hook of ${space} must return a Uint8Array or nothing, but gave ${show(kept)}.`);
  };
}
