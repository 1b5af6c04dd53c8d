/** Kills a writer at a random moment, checks what it has left, and starts another on the same folder. */
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { rmSync, watch } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { chem } from '../../src/chem/plugin.js';
import { open, type Database } from '../../src/index.js';
import { verifyFolder } from '../../src/store/node/maintenance.js';
import { Dice } from '../reference/random/dice.js';
import { built } from '../support/built.js';
import { countsIn, expectedLines, STRUCTURES, viewText } from './programs/ledger.js';
import { linesOf, program, startNode } from './support.js';

/** The turns on one folder, after which it is deleted. */
const TURNS =
  'commit view commit load view commit index commit compact view commit load view commit compact commit'.split(' ');

export interface KillCounts {
  kills: number;
  /** The kills that came after a write was committed, and before it had resolved. */
  afterCommit: number;
  resolvedWrites: number;
}

/** Throws at the first fault. Gives the counts for each kind of work. */
export async function killWriters(folder: string, kills: number, seed: number, onProgress?: (totals: object) => void) {
  const dice = new Dice(seed);
  const totals: Record<string, KillCounts> = Object.fromEntries(
    TURNS.map((kind) => [kind, { kills: 0, afterCommit: 0, resolvedWrites: 0 }]),
  );
  const options = { plugins: [chem({ structure: '<x:smiles>' })] };
  let known = {};
  for (let turn = 0; kills > 0; turn++) {
    const kind = TURNS[turn % TURNS.length];
    if (turn % TURNS.length === 0) {
      if (turn > 0) onProgress?.(totals);
      rmSync(folder, { recursive: true, force: true });
      known = { commit: 0, load: 0, index: 0, view: 0 };
    }
    // While the folder is open elsewhere, LMDB's locks are not made anew, and must be taken from the dead.
    const bystander = kind !== 'compact' && dice.chance(0.5) ? await open(folder, options) : undefined;
    const share = dice.fraction();
    const { signal, status, lines, errors } = await (kind === 'compact'
      ? killCompaction(folder, share)
      : killWriter(folder, kind, share));
    assert(signal === 'SIGKILL' || (kind === 'compact' && status === 0), errors);

    await using db = bystander ?? (await open(folder, options));
    const counts = await countsIn(db);
    const total = totals[kind];
    if (kind !== 'compact') {
      const resolved = Number(lines.at(-1));
      total.resolvedWrites += resolved - known[kind];
      known[kind] = counts[kind] === resolved + 1 ? resolved + 1 : resolved;
      total.afterCommit += known[kind] - resolved;
    }
    assert.deepEqual(counts, known, `After a kill during ${kind}, a write is lost`);
    await checkContents(db, counts);
    await verifyFolder(folder);
    if (signal) [total.kills, kills] = [total.kills + 1, kills - 1];
  }
  return totals;
}

/** The first write shows how long one takes on this machine. The kill comes within as long again. */
async function killWriter(folder: string, kind: string, share: number) {
  const writer = startNode(program('writer.js'), folder, kind);
  await writer.printed(1);
  const start = performance.now();
  await writer.printed(2);
  await sleep(share * (performance.now() - start) * (kind === 'index' ? 0.3 : 1));
  return writer.kill();
}

/** The kill comes once the copy has been begun, if that is not too late. */
async function killCompaction(folder: string, share: number) {
  const watcher = watch(folder);
  watcher.on('change', (_, name) => String(name).startsWith('.draft-') && watcher.emit('draft'));
  const start = performance.now();
  const compaction = startNode(built('cli.js'), 'compact', '--db', folder);
  await Promise.race([once(watcher, 'draft'), compaction.ended]);
  watcher.close();
  await sleep(0.2 * share * (performance.now() - start));
  return compaction.kill();
}

async function checkContents(db: Database, counts): Promise<void> {
  const [found, expected] = [await linesOf(db), expectedLines(counts)];
  assert(
    found.length === expected.length && found.every((line, i) => line === expected[i]),
    'A write is there in part',
  );
  assert.deepEqual(
    (await db.views()).map(({ text }) => text),
    counts.view > 0 ? [viewText(counts.view)] : [],
  );
  const hits = await db.select('SELECT * FROM <x:chem> { ?compound orchem:substructureSearch [ orchem:query "Cl" ] }');
  assert.equal(hits.length, counts.index > 0 ? STRUCTURES : 0);
}
