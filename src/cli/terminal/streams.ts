import { once } from 'node:events';
import { harmless } from './text.js';

const { stdout, stderr } = process;
const CLEAR_LINE = '\r\x1b[K';
const MILLISECONDS_BETWEEN_STATUSES = 100;

let statusShownAt: number | undefined;

/** Writes to standard output no faster than it is read. A terminal gets no control characters; a pipe gets all. */
export async function print(pieces: Iterable<string> | AsyncIterable<string>, signal?: AbortSignal): Promise<void> {
  for await (const piece of pieces) {
    clearStatus();
    if (!stdout.write(stdout.isTTY ? harmless(piece) : piece)) await once(stdout, 'drain', { signal });
  }
}

/** A message for the user, kept apart from the results. */
export function note(message: string): void {
  clearStatus();
  stderr.write(`${harmless(message)}\n`);
}

/** On a terminal, shows a line of progress that the next output replaces. */
export function showStatus(status: string): void {
  if (!stderr.isTTY || process.env.TERM === 'dumb') return;
  if (statusShownAt !== undefined && performance.now() - statusShownAt < MILLISECONDS_BETWEEN_STATUSES) return;
  statusShownAt = performance.now();
  stderr.write(CLEAR_LINE + harmless(status).slice(0, (stderr.columns || 80) - 1));
}

export function clearStatus(): void {
  if (statusShownAt !== undefined) stderr.write(CLEAR_LINE);
  statusShownAt = undefined;
}
