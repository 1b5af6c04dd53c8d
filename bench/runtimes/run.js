// Measures the built package where it starts cold: node bench/runtimes/run.js [sizes] [start] [memory]
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { entries, root } from '../../scripts/project.js';
import { figure, printTable, ratio } from '../report.js';
import { median } from '../statistics.js';
import { sampleFiles, sampleSnapshot } from './sample.js';
import { gzipped, sizeInChunks, sizeInOneFile, sizeOfOxigraph } from './sizes.js';
import { workerMemory } from './worker-memory.js';

const RUNS = 5;

async function sizes() {
  const page = await sizeInChunks('tercet');
  const chemistry = await sizeInChunks('tercet', 'tercet/chem');
  const rows = [
    ['a page, to run a plain query', page()],
    ['and to read Turtle', page('turtle-family')],
    ['a page, to search by structure', chemistry('openchemlib')],
    ['one file, without chemistry', await sizeInOneFile('tercet')],
    ['one file, with every entry', await sizeInOneFile(...entries)],
    ['Oxigraph', sizeOfOxigraph()],
    ["the sample's snapshot", gzipped([readFileSync(sampleSnapshot())])],
  ];
  printTable(
    ['minified and gzipped', 'KB'],
    rows.map(([name, bytes]) => [name, figure(bytes / 1000)]),
  );
}

function start() {
  const [triple, sample] = ['triple.ttl', 'sample.ttl'].map((name) => join(root, '.cache', name));
  mkdirSync(join(root, '.cache'), { recursive: true });
  writeFileSync(triple, '<urn:a> a <urn:b> .');
  writeFileSync(sample, Buffer.concat([gunzipSync(readFileSync(sampleFiles[0])), readFileSync(sampleFiles[1])]));
  const [small, snapshot, turtle] = [
    ['tercet', triple],
    ['tercet', sampleSnapshot()],
    ['tercet', sample],
  ].map(timeFirstAnswer);
  const [peerSmall, peer] = [triple, sample].map((file) => timeFirstAnswer(['oxigraph', file]));
  const row = (name, own, other) => [name, figure(own), figure(other), ratio(other / own)];
  printTable(
    ['a new process, ms', 'tercet', 'oxigraph', 'ratio'],
    [
      row('import to first answer, one triple', small.total, peerSmall.total),
      row('the same, the sample as Turtle', turtle.total, peer.total),
      row('the same, as a snapshot (Oxigraph: Turtle)', snapshot.total, peer.total),
      row('of which opening the snapshot', snapshot.data, peer.data),
    ],
  );
}

function timeFirstAnswer(args) {
  const script = join(root, 'bench/runtimes/first-answer.js');
  const runs = Array.from({ length: RUNS }, () => JSON.parse(execFileSync(process.execPath, [script, ...args])));
  return { total: median(runs.map(({ total }) => total)), data: median(runs.map(({ data }) => data)) };
}

async function memory() {
  const peaks = await workerMemory(readFileSync(sampleSnapshot()));
  printTable(
    ['the edge worker, after', 'MB'],
    peaks.map(([name, bytes]) => [name, figure(bytes / 1e6)]),
  );
}

const parts = { sizes, start, memory };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
if (!chosen.every((name) => Object.hasOwn(parts, name))) {
  console.error('Usage: node bench/runtimes/run.js [sizes] [start] [memory]');
  process.exit(2);
}
execFileSync(process.execPath, [join(root, 'scripts/set-up.js')], { stdio: 'inherit' });
for (const name of chosen) await parts[name]();
