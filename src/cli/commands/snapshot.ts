import { rename, rm, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { counted } from '../../common/wording.js';
import { messageOf } from '../../terms/errors.js';
import type { Command } from '../command.js';
import { databaseOptions, openOptions, withDatabase } from '../database.js';
import { print } from '../terminal/streams.js';
import { writeError } from '../write-error.js';

export const snapshot: Command = {
  name: 'snapshot',
  operands: '',
  summary: 'Write the database as one file, for a page or an edge worker',
  options: [
    ...databaseOptions,
    { name: 'output', short: 'o', value: 'FILE', help: 'Write this file (default: standard output)' },
  ],
  examples: [
    'tercet snapshot --data data.ttl --output data.tercet',
    'tercet snapshot --db my.db | gzip > my.tercet.gz',
  ],

  async run(invocation) {
    const file = invocation.value('output');
    if (invocation.operands.length > 0 || !(invocation.has('db') || invocation.has('data'))) {
      throw invocation.misuse(
        'Say what to read with --db FOLDER or --data FILE, and what to write with --output FILE.',
      );
    }
    if (file === undefined && process.stdout.isTTY)
      throw invocation.misuse('A snapshot is binary: give --output FILE.');
    if (file !== undefined && invocation.values('data').some((input) => resolve(input) === resolve(file))) {
      throw invocation.misuse(`The snapshot would replace its own data, ${file}.`);
    }
    await withDatabase(invocation, { options: await openOptions(invocation) }, async (db) => {
      const bytes = await db.snapshot();
      invocation.signal.throwIfAborted();
      if (file === undefined) return void process.stdout.write(bytes);
      await replaceFile(file, bytes);
      await print([`Wrote ${counted(db.size, 'quad')}, ${counted(bytes.length, 'byte')}, to ${file}.\n`]);
    });
  },
};

/** A failure leaves the older file as it was. */
async function replaceFile(file: string, bytes: Uint8Array): Promise<void> {
  const temporary = `${file}.${process.pid}.tmp`;
  try {
    await writeFile(temporary, bytes);
    await rename(temporary, file);
  } catch (cause) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw writeError(file, cause, messageOf(cause).replaceAll(temporary, file));
  }
}
