/**
 * XPR on all of ChEBI, with the built package on disk. docs/paths.md has the method.
 *   --quick      Takes the sample: a check that all works, not a measurement.
 *   --db FOLDER  Keeps the database there, and loads it only if it is empty.
 */
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { gunzipSync } from 'node:zlib';
import oxigraph from 'oxigraph';
import { open } from 'tercet';
import { dataPath } from './queries.js';
import { median } from './statistics.js';

const { values: options } = parseArgs({ options: { quick: { type: 'boolean' }, db: { type: 'string' } } });
const RUNS = options.quick ? 1 : 7;
const CHEBI = 'http://bioinfo.uochb.cas.cz/0.9/chebi';
const prefixes = { chebi: `${CHEBI}#`, id: `${CHEBI}/` };
const IS_A = ['isA', 'isAValue'];

/** Without `over`, any arc will do. */
const cases = [
  { name: 'aspirin isA… chemical entity', from: 15365, to: 24431, over: IS_A },
  { name: 'vancomycin isA… chemical entity', from: 28001, to: 24431, over: IS_A },
  { name: 'first 100, amoxicillin to carbon atom', from: 2676, to: 27594, limit: 100 },
  { name: 'first 100, acetyl-CoA to phosphoric acid', from: 15351, to: 26078, limit: 100 },
  { name: 'out of reach, acetyl-CoA to aspirin', from: 15351, to: 15365 },
  { name: 'out of reach, aspirin to penicillin', from: 15365, to: 17334 },
];

function expressionOf({ from, to, over }) {
  const arcs = over?.map((name) => `uri(.)="chebi:${name}"`).join(' or ') ?? '*';
  return `*[uri(.)="id:${from}"]//[*;${arcs}]*[uri(.)="id:${to}"]`;
}

/**
 * No SPARQL engine lists paths, so this is what its user would write: read the arcs in reach, measure each node's
 * distance to the target, and list the routes by length. It gives their lengths.
 */
function peerRoutes(store, { from, to, over, limit = Infinity }) {
  const [start, end] = [from, to].map((id) => prefixes.id + id);
  const allowed = over?.map((name) => prefixes.chebi + name);
  const [next, previous] = [new Map([[start, []]]), new Map()];
  for (const [node, targets] of next) {
    for (const arc of store.match(oxigraph.namedNode(node))) {
      if (allowed && !allowed.includes(arc.predicate.value)) continue;
      const { termType, value } = arc.object;
      if (termType !== 'NamedNode') continue;
      targets.push(value);
      if (!next.has(value)) next.set(value, []);
      previous.set(value, [...(previous.get(value) ?? []), node]);
    }
  }
  const distances = new Map([[end, 0]]);
  for (const [node, distance] of distances) {
    for (const source of previous.get(node) ?? []) if (!distances.has(source)) distances.set(source, distance + 1);
  }

  const lengths = [];
  const route = [];
  let isCutShort = distances.has(start);
  const extend = (node, length) => {
    if (lengths.length === limit || !distances.has(node) || route.includes(node)) return;
    if (route.length + distances.get(node) > length) isCutShort = true;
    else if (node !== end) {
      route.push(node);
      for (const target of next.get(node)) extend(target, length);
      route.pop();
    } else if (route.length === length) lengths.push(length);
  };
  for (let length = 1; isCutShort; length++) {
    isCutShort = false;
    extend(start, length);
  }
  return lengths;
}

async function measure(find) {
  const times = [];
  let lengths;
  for (let run = 0; run <= RUNS; run++) {
    const start = performance.now();
    lengths = await find();
    times.push(performance.now() - start);
  }
  return { lengths, first: times[0], median: median(times.slice(1)) };
}

// Beside the project, since the system's temporary folder may be in memory.
const cache = fileURLToPath(new URL('../.cache/', import.meta.url));
mkdirSync(cache, { recursive: true });
const scratch = mkdtempSync(join(cache, 'bench-'));
const db = await open(options.db ?? scratch, { prefixes });
try {
  const file = dataPath(`chem/chebi/${options.quick ? 'sample' : 'data'}.ttl.gz`);
  if (db.size === 0) await db.load(file);
  const peer = new oxigraph.Store();
  peer.load(gunzipSync(readFileSync(file)), { format: 'ttl', no_transaction: true, lenient: true });
  const rounded = (value) => Number(value.toFixed(1));
  const table = {};
  for (const each of cases) {
    const search = () => db.paths(expressionOf(each), { acyclic: true, limit: each.limit });
    const own = await measure(async () => (await search()).map(({ arcs }) => arcs.length));
    const other = await measure(() => peerRoutes(peer, each));
    const agree = own.lengths.join() === other.lengths.join();
    if (!agree) process.exitCode = 1;
    table[each.name] = {
      paths: own.lengths.length,
      'first run, ms': rounded(own.first),
      'median, ms': rounded(own.median),
      'on Oxigraph, ms': rounded(other.median),
      ratio: rounded(other.median / own.median),
      lengths: agree ? 'same' : 'DIFFERENT',
    };
  }
  console.log(`Paths in ${db.size.toLocaleString('en')} triples of ChEBI`);
  console.table(table);
} finally {
  await db.close();
  rmSync(scratch, { recursive: true });
}
