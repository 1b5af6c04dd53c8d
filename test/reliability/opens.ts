import assert from 'node:assert/strict';
import { literal, namedNode, open, quad } from '../../src/index.js';
import { verifyFolder } from '../../src/store/node/maintenance.js';
import { program, startNode } from './support.js';

/** Commits while two other processes open and close the database as fast as they can. Throws if a commit is lost. */
export async function commitWhileOpening(folder: string, commits: number) {
  await using db = await open(folder);
  const openers = [0, 1].map(() => startNode(program('opener.js'), folder));
  try {
    for (const opener of openers) await opener.printed(1);
    for (let n = 1; n <= commits; n++) {
      await db.add(quad(namedNode('x:s'), namedNode('x:p'), literal(`${n}`)));
      assert.equal(db.size, n);
      if (n % 100 === 0) await new Promise(setImmediate);
    }
  } finally {
    for (const opener of openers) void opener.kill();
  }
  const ends = await Promise.all(openers.map(({ ended }) => ended));
  for (const { signal, errors } of ends) assert.equal(signal, 'SIGKILL', errors);
  await verifyFolder(folder);
  return { commits, opens: ends.reduce((sum, { lines }) => sum + lines.length, 0) };
}
