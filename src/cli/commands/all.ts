import { TercetError } from '../../terms/errors.js';
import type { Command } from '../command.js';
import { check } from './check.js';
import { compact } from './compact.js';
import { dump } from './dump.js';
import { explain } from './explain.js';
import { load } from './load.js';
import { paths } from './paths.js';
import { query } from './query.js';
import { repl } from './repl.js';
import { serve } from './serve.js';
import { snapshot } from './snapshot.js';
import { update } from './update.js';
import { verify } from './verify.js';
import { view } from './view.js';

/** In the order of `tercet --help`. */
export const commands: readonly Command[] = [
  load,
  query,
  update,
  explain,
  check,
  paths,
  view,
  dump,
  snapshot,
  verify,
  compact,
  repl,
  serve,
];

export function commandCalled(name: string): Command {
  const command = commands.find((each) => each.name === name);
  if (command) return command;
  if (name.startsWith('-')) {
    throw new TercetError(
      'USAGE',
      `Put the command before ${name}, as in "tercet query ${name} …". See "tercet --help".`,
    );
  }
  const names = commands.map((each) => each.name).join(', ');
  throw new TercetError('USAGE', `There is no command "${name}". Start with one of ${names}, or see "tercet --help".`);
}
