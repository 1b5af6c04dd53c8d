// Small writes to databases on disk, by size: node bench/scale/writes.js [millions of triples…]
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { literal, namedNode, open, quad } from 'tercet';
import { figure, printTable } from '../report.js';
import { copiesFor, lubmCopies, student, UB } from './copies.js';

const COMMITS = 500;
const CALLS = 10_000;

/** Microseconds for each of `count`, by the clock and of CPU. */
async function time(count, work) {
  const [started, cpu] = [performance.now(), process.cpuUsage()];
  await work();
  const { user, system } = process.cpuUsage(cpu);
  return { clock: ((performance.now() - started) * 1e3) / count, cpu: (user + system) / count };
}

async function measure(db, copies) {
  await db.load(lubmCopies(copies), { format: 'nt' });
  const triples = db.size;
  let made = 0;
  // New values for subjects from all over the database, so that the writes share few blocks.
  const fresh = (length) =>
    Array.from({ length }, () =>
      quad(namedNode(student((made * 7919) % copies, made % 997)), namedNode(`${UB}name`), literal(`name ${made++}`)),
    );
  const oneByOne = async (target, change, quads) => {
    for (const one of quads) await target[change](one);
  };

  await oneByOne(db, 'add', fresh(COMMITS));
  const [singles, many] = [fresh(COMMITS), fresh(CALLS)];
  const commit = await time(COMMITS, () => oneByOne(db, 'add', singles));
  const add = await time(CALLS, () => db.transaction((tx) => oneByOne(tx, 'add', many)));
  const remove = await time(CALLS, () => db.transaction((tx) => oneByOne(tx, 'delete', many)));
  if (db.size !== triples + 2 * COMMITS) throw new Error('The database has the wrong size after the writes');
  return {
    triples,
    'single-triple commits a second': 1e6 / commit.clock,
    'one such commit, µs of CPU': commit.cpu,
    '10,000 adds in a transaction, µs each': add.clock,
    'one such add, µs of CPU': add.cpu,
    '10,000 deletes in a transaction, µs each': remove.clock,
    'one such delete, µs of CPU': remove.cpu,
  };
}

const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [0.1, 1, 10];
if (!sizes.every((size) => size > 0)) throw new Error('Give sizes in millions of triples, as in: 0.1 1 10');
const results = [];
for (const millions of sizes) {
  const folder = mkdtempSync(join(tmpdir(), 'tercet-writes-'));
  const db = await open(folder);
  try {
    results.push(await measure(db, copiesFor(millions)));
  } finally {
    await db.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
printTable(
  ['LUBM copies', ...sizes.map((size) => `${size} M`)],
  Object.keys(results[0]).map((title) => [title, ...results.map((result) => figure(result[title]))]),
);
