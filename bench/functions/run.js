// The drug workflow beside a bare parse of its largest reply, and its memory: node bench/functions/run.js [--quick]
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { figure, printTable, ratio } from '../report.js';
import { median } from '../statistics.js';
import { fetchScores, openFor, queries } from './workflow.js';

const quick = process.argv.includes('--quick');
const DRUGS = quick ? 120 : 541;
const RUNS = quick ? 1 : 9;
const pairsOf = (drugs) => (drugs * (drugs - 1)) / 2;

async function start(script, argument) {
  const child = fork(new URL(script, import.meta.url), [argument]);
  const failed = once(child, 'exit').then(([code]) => Promise.reject(new Error(`${script} ended with ${code}.`)));
  const [message] = await Promise.race([once(child, 'message'), failed]);
  return { child, message };
}

async function withService(size, work) {
  const { child, message: origin } = await start('service.js', JSON.stringify(size));
  try {
    return await work(origin);
  } finally {
    child.disconnect();
  }
}

function check(name, count, expected) {
  if (count !== expected) throw new Error(`${name}: ${count} pairs, but ${expected} were expected.`);
}

async function speed(origin) {
  const db = await openFor(origin);
  const rowsOf = (query) => async () => (await db.select(query)).length;
  await db.select(queries.example);
  const { child: peer, message: bytes } = await start('bare-parse.js', origin);
  const parseBare = (from) => async () => (peer.send(from), (await once(peer, 'message'))[0]);
  const cases = [
    { name: 'bare parse, as the reply arrives', run: parseBare('service'), expected: pairsOf(DRUGS) },
    { name: 'bare parse, from memory', run: parseBare('memory'), expected: pairsOf(DRUGS) },
    { name: "the example's query", run: rowsOf(queries.example) },
    { name: 'every pair, with its names', run: rowsOf(queries.allPairs), expected: pairsOf(DRUGS) },
  ].map((each) => ({ ...each, times: [] }));

  // By turns, so that a change in the machine's load falls on all alike.
  for (let run = 0; run < RUNS; run++) {
    for (const each of cases) {
      const started = performance.now();
      each.rows = await each.run();
      each.times.push(performance.now() - started);
      if (each.expected) check(each.name, each.rows, each.expected);
    }
  }
  peer.disconnect();
  await db.close();
  const peers = cases.slice(0, 2).map(({ times }) => median(times));
  printTable(
    [`${DRUGS} drugs, ${figure(bytes / 1e6)} MB of scores`, 'rows', 'ms', 'times the first', 'times the second'],
    cases.map(({ name, rows, times }) => [
      name,
      rows.toLocaleString('en'),
      figure(median(times)),
      ...peers.map((ms) => ratio(median(times) / ms)),
    ]),
  );
}

function memory(name, size) {
  return withService(size, async (origin) => {
    const { pairs, bytes } = (await start('memory.js', origin)).message;
    check(name, pairs, pairsOf(size.drugs));
    const reply = await (await fetchScores(origin)).arrayBuffer();
    return [name, pairs.toLocaleString('en'), figure(reply.byteLength / 1e6), figure(bytes / 1e6)];
  });
}

await withService({ drugs: DRUGS, padding: 0 }, speed);
printTable(
  ['a new process that counts the pairs', 'rows', 'reply, MB', 'peak memory, MB'],
  [
    await memory('a few rows', { drugs: 10, padding: 0 }),
    await memory('the reply above', { drugs: DRUGS, padding: 0 }),
    await memory('ten times as long, the same rows', { drugs: DRUGS, padding: 9 }),
    await memory('ten times the rows', { drugs: Math.round(DRUGS * Math.sqrt(10)), padding: 0 }),
  ],
);
