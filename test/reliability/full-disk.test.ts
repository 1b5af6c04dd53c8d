/** A limit on the size of a process's files makes its writes fail as those to a full disk do. */
import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { literal, namedNode, open, quad } from '../../src/index.js';
import { verifyFolder } from '../../src/store/node/maintenance.js';
import { built } from '../support/built.js';
import { temporaryFolder } from '../support/folders.js';
import { program, start } from './support.js';

const fact = (text: string) => quad(namedNode('x:s'), namedNode('x:p'), literal(text));

/** Node itself ignores the signal that comes with the failure. */
const runWithin = (kilobytes: number, ...args: string[]) =>
  start('bash', '-c', `ulimit -f ${kilobytes} && exec "$@"`, 'bash', process.execPath, ...args).ended;

async function create(folder: string, text: string) {
  await using db = await open(folder);
  await db.add(fact(text));
}

describe.skipIf(process.platform === 'win32')('on a full disk', () => {
  it('each kind of write fails with STORAGE and leaves nothing, and the handle goes on', async () => {
    const [folder, copy] = [temporaryFolder(), temporaryFolder()];
    await create(folder, 'old');
    const kinds = ['add', 'update', 'load', 'view', 'spill'];
    const { lines, status, errors } = await runWithin(600, program('overflow.js'), folder, copy);
    expect([lines, status], errors).toEqual([kinds.map((kind) => `${kind} STORAGE`), 0]);
    for (const path of [folder, copy]) {
      await using db = await open(path);
      const texts = (await db.match().toArray()).map(({ object }) => object.value);
      expect([texts.sort(), await db.views()]).toEqual([['old', 'before', 'after', ...kinds].sort(), []]);
      await verifyFolder(path);
    }
  });

  it('a compaction fails, and leaves the folder as it was', async () => {
    const folder = temporaryFolder();
    await create(folder, randomBytes(400_000).toString('hex'));
    const state = () => [readdirSync(folder), readFileSync(join(folder, 'data.mdb'), 'latin1')];
    const before = state();
    const { status, errors } = await runWithin(600, built('cli.js'), 'compact', folder);
    expect(status, errors).toBe(5);
    expect(state()).toEqual(before);
  });

  it('a database cannot be made, and can be once there is room', async () => {
    const folder = temporaryFolder();
    const { status, errors } = await runWithin(4, built('cli.js'), 'update', '--db', folder, 'CREATE GRAPH <x:g>');
    expect(status, errors).toBe(5);
    await create(folder, 'new');
  });
});
