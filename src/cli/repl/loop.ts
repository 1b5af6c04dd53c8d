import { setImmediate } from 'node:timers/promises';
import { counted } from '../../common/wording.js';
import { Database } from '../../database/database.js';
import { TercetError } from '../../terms/errors.js';
import type { Invocation } from '../command.js';
import { reportError } from '../report.js';
import { clearStatus, note } from '../terminal/streams.js';
import { complete } from './completion.js';
import { dotCommandCalled } from './dot-commands.js';
import { readEntry, type Entry } from './entries.js';
import { JavaScript } from './javascript.js';
import { Lines } from './lines.js';
import { Shell } from './shell.js';
import { runSparql } from './sparql.js';

/** Reads and runs entries until the input ends. In a pipe, the exit status is that of the first one that failed. */
export async function runRepl(db: Database, invocation: Invocation): Promise<void> {
  const shell = new Shell(db, invocation);
  for (const file of invocation.values('data')) await shell.adoptPrefixes(file);
  const javascript = new JavaScript(shell);
  const lines = new Lines({ complete: (line, before) => complete(line, before, shell), interrupt });
  let running: AbortController | undefined;

  function interrupt(): void {
    if (!running) return lines.isTerminal ? lines.discard() : leave(new TercetError('ABORTED', 'Interrupted.'));
    const reason = new TercetError('ABORTED', 'Cancelled.');
    running.abort(reason);
    // The calls that JavaScript has made know no signal.
    Database.interrupt(db, reason);
    if (lines.isTerminal) lines.dropWaiting();
  }

  function fail(error: unknown, text?: string): void {
    const status = reportError(error, text);
    if (!lines.isTerminal) process.exitCode ||= status;
  }

  function leave(error: TercetError): void {
    fail(error);
    lines.close();
  }

  async function run({ command, language, text }: Entry, signal: AbortSignal): Promise<void> {
    if (command !== undefined) return dotCommandCalled(command).run(text, shell, signal);
    if (language === 'sparql') return runSparql(text, shell, signal);
    return javascript.run(text, signal);
  }

  invocation.interaction = { interrupt, strayError: fail };
  invocation.signal.addEventListener('abort', () => (lines.close(), running?.abort()));
  if (lines.isTerminal) {
    const place = invocation.value('db') ?? 'A database in memory';
    note(`${place}, with ${counted(db.size, 'quad')}. Type SPARQL, JavaScript that uses db, or .help.`);
  }
  try {
    for (let entry; !shell.isDone && (entry = await readEntry(lines, shell));) {
      const { signal } = (running = new AbortController());
      try {
        await run(entry, signal);
      } catch (error) {
        invocation.signal.throwIfAborted();
        fail(signal.aborted ? signal.reason : error, entry.language === 'javascript' ? undefined : entry.text);
      }
      running = undefined;
      clearStatus();
      // A promise that the entry left to fail is reported before the next entry's output.
      await setImmediate();
    }
  } finally {
    invocation.interaction = undefined;
    lines.close();
  }
}
