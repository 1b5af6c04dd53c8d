import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Transaction } from '../../src/index.js';
import { built, projectRoot } from '../support/built.js';

/** The path of one of `programs/`, which use the built package. */
export function program(name: string): string {
  built('index.js');
  return join(projectRoot, 'test/reliability/programs', name);
}

export const startNode = (...args: string[]) => start(process.execPath, ...args);

export function start(command: string, ...args: string[]) {
  // Some settings, such as extra certificates, double the time that Node takes to start.
  const child = spawn(command, args, { env: { PATH: process.env.PATH } });
  const lines: string[] = [];
  const reader = createInterface(child.stdout).on('line', (line) => lines.push(line));
  let errors = '';
  child.stderr.on('data', (data) => (errors = (errors + data).slice(-2000)));
  const ended = once(child, 'close').then(([status, signal]) => ({ status, signal, lines, errors }));
  return {
    child,
    ended,
    /** Waits until it has printed this many lines, and gives the last of them. */
    async printed(count: number): Promise<string> {
      while (lines.length < count) {
        const hasEnded = await Promise.race([once(reader, 'line').then(() => false), ended]);
        if (hasEnded && lines.length < count) throw new Error(`The program ended early: ${errors}`);
      }
      return lines[count - 1];
    },
    kill() {
      child.kill('SIGKILL');
      return ended;
    },
  };
}

/** All quads, as sorted lines of N-Quads. */
export async function linesOf(db: Transaction): Promise<string[]> {
  let text = '';
  for await (const piece of db.dump({ format: 'nq' })) text += piece;
  return text.split('\n').slice(0, -1).sort();
}
