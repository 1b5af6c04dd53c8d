#!/usr/bin/env node
import { readFile } from 'node:fs/promises';
import { TercetError } from '../terms/errors.js';
import { Invocation } from './command.js';
import { commandCalled, commands } from './commands/all.js';
import { commandHelp, overview } from './help.js';
import { reportError } from './report.js';
import { clearStatus, print } from './terminal/streams.js';
import { writeError } from './write-error.js';

/** Its reason is what ended the run from outside: Ctrl-C, or standard output failing. */
const interruption = new AbortController();
let invocation: Invocation | undefined;

async function version(): Promise<string> {
  const manifest = await readFile(new URL('../package.json', import.meta.url), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

async function run([name = 'help', ...args]: string[]): Promise<void> {
  if (['help', '--help', '-h'].includes(name)) {
    return print([args.length > 0 ? commandHelp(commandCalled(args[0])) : overview(commands)]);
  }
  if (['--version', '-v'].includes(name)) return print([`${await version()}\n`]);
  const command = commandCalled(name);
  invocation = new Invocation(command, args, interruption.signal);
  return invocation.has('help') ? print([commandHelp(command)]) : command.run(invocation);
}

function fail(error: unknown): void {
  const cause: unknown = interruption.signal.aborted ? interruption.signal.reason : error;
  // A reader such as `head` has had all that it wants.
  const pipeClosed = cause instanceof Error && 'code' in cause && cause.code === 'EPIPE';
  if (!pipeClosed) process.exitCode ||= reportError(cause, invocation?.text);
}

process.on('SIGINT', function interrupt() {
  if (invocation?.interaction) return invocation.interaction.interrupt();
  // So that a second Ctrl-C ends the process at once.
  process.off('SIGINT', interrupt);
  interruption.abort(new TercetError('ABORTED', 'Interrupted.'));
});
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  interruption.abort(error.code === 'EPIPE' ? error : writeError('the output', error));
  fail(error);
});
// With standard error closed, there is nobody left to tell.
process.stderr.on('error', () => undefined);
// Plugins run here too, and may throw from a timer.
process.on('uncaughtException', (error) => {
  if (!invocation?.interaction) process.exit(reportError(error));
  invocation.interaction.strayError(error);
});

await run(process.argv.slice(2)).catch(fail);
clearStatus();
