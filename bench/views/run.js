// Recursive views, beside a loop of INSERTs on Oxigraph and beside Tercet's own paths: node bench/views/run.js [--quick]
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import oxigraph from 'oxigraph';
import { namedNode, open, quad } from 'tercet';
import { dataPath } from '../queries.js';
import { figure, printTable, ratio } from '../report.js';
import { median } from '../statistics.js';

const quick = process.argv.includes('--quick');
const prologue = `PREFIX : <urn:bench:> PREFIX chebi: <http://bioinfo.uochb.cas.cz/0.9/chebi#>
  PREFIX chebiID: <http://bioinfo.uochb.cas.cz/0.9/chebi/>`;

/** Bodies that give `?x :r ?y`. Each reads `:isA` from the default graph, and its own triples from the graph `:view`. */
const step = '?x :isA ?y';
const closures = {
  left: [step, 'GRAPH :view { ?x :r ?z } ?z :isA ?y'],
  right: [step, '?x :isA ?z GRAPH :view { ?z :r ?y }'],
  // A rule that differs from the seed can't be walked as a path. The filter drops nothing where there is no cycle.
  'left, built': [step, 'GRAPH :view { ?x :r ?z } ?z :isA ?y FILTER(?x != ?y)'],
  'non-linear': [step, 'GRAPH :view { ?x :r ?z . ?z :r ?y }'],
};
const sameGeneration = ['?x :isA ?z . ?y :isA ?z', '?x :isA ?a GRAPH :view { ?a :r ?b } ?y :isA ?b'];

const definition = (bodies) =>
  bodies.map((body) => `CONSTRUCT { ?x :r ?y } FROM <urn:tercet:default> FROM NAMED :view { ${body} }`).join(' UNION ');
const counting = (db, rest) => async () =>
  Number((await db.select(`${prologue} SELECT (COUNT(*) AS ?n) ${rest}`))[0].n.value);
const asView = (db, bodies) => counting(db, `FROM :view [ ${definition(bodies)} ] { ?x :r ?y }`);

async function time(work, runs) {
  const times = [];
  let count;
  while (times.length < runs) {
    const started = performance.now();
    count = await work();
    times.push(performance.now() - started);
  }
  return { ms: median(times), count };
}

async function holding(arcs) {
  const db = await open();
  await db.add(arcs);
  return db;
}

/** The seed runs once, and the recursive rule until the store stops growing. */
function onOxigraph(arcs, [seed, rule]) {
  const store = new oxigraph.Store();
  const lines = arcs.map(
    ({ subject, predicate, object }) => `<${subject.value}> <${predicate.value}> <${object.value}> .\n`,
  );
  store.load(lines.join(''), { format: 'nt' });
  const insert = (body) => store.update(`${prologue} INSERT { GRAPH :view { ?x :r ?y } } WHERE { ${body} }`);
  return () => {
    insert(seed);
    for (let before = -1, size = store.size; before < size; [before, size] = [size, store.size]) insert(rule);
    return store.size - arcs.length;
  };
}

function check(name, count, expected) {
  if (count === expected) return;
  console.error(`${name}: ${count} triples, but ${expected} were expected.`);
  process.exitCode = 1;
}

async function chebi() {
  const source = await open();
  await source.load(dataPath(`chem/chebi/${quick ? 'sample' : 'data'}.ttl.gz`));
  const arcsWhere = (more) =>
    source.construct(`${prologue} CONSTRUCT { ?x :isA ?y } { ?x chebi:isA/chebi:isAValue ?y ${more} }`);
  const all = await arcsWhere('');
  // Nearly any two entities are of one generation, so this keeps to the alkaloids.
  const alkaloids = await arcsWhere('. ?y (chebi:isA/chebi:isAValue)* chebiID:22315');
  await source.close();

  const rows = [];
  const closureOnPeer = await time(onOxigraph(all, closures.left), 1);
  for (const [name, arcs, bodies, peer, path] of [
    ['closure of isA', all, closures.left, closureOnPeer, '{ ?x :isA+ ?y }'],
    ['closure, built', all, closures['left, built'], closureOnPeer, '{ ?x :isA+ ?y }'],
    ['same generation', alkaloids, sameGeneration, await time(onOxigraph(alkaloids, sameGeneration), 1)],
  ]) {
    const db = await holding(arcs);
    const view = await time(asView(db, bodies), quick ? 1 : 7);
    const walk = path && (await time(counting(db, path), quick ? 1 : 7));
    for (const other of [peer, walk]) if (other) check(name, view.count, other.count);
    const figures = [
      figure(view.ms),
      figure(peer.ms),
      ratio(peer.ms / view.ms),
      figure(walk?.ms),
      ratio(view.ms / walk?.ms),
    ];
    rows.push([name, view.count.toLocaleString('en'), ...figures]);
    await db.close();
  }
  printTable(
    ['views of ChEBI', 'triples', 'view, ms', 'Oxigraph, ms', 'over the view', '+ path, ms', 'view over it'],
    rows,
  );
}

async function chains() {
  const node = (number) => namedNode(`urn:bench:n${number}`);
  const chain = (length) =>
    holding(Array.from({ length }, (_, i) => quad(node(i), namedNode('urn:bench:isA'), node(i + 1))));
  const [short, long] = quick ? [200, 2000] : [2000, 100_000];
  const [small, large] = [await chain(short), await chain(long)];
  const rows = [];
  for (const [name, bodies] of Object.entries(closures)) {
    await large.defineView('urn:bench:view', `${prologue} ${definition(bodies)}`);
    const whole = await time(asView(small, bodies), 1);
    const forwards = await time(counting(large, `FROM :view { :n${long - 1000} :r ?y }`), 3);
    const backwards = await time(counting(large, 'FROM :view { ?x :r :n1000 }'), 3);
    check(name, whole.count, (short * (short + 1)) / 2);
    for (const { count } of [forwards, backwards]) check(name, count, 1000);
    rows.push([name, ...[whole, forwards, backwards].map(({ ms }) => figure(ms))]);
  }
  printTable(['closure of a chain', `all of ${short}, ms`, `last 1000 of ${long}, ms`, 'first 1000, ms'], rows);
  await Promise.all([small.close(), large.close()]);
}

async function useCases() {
  const folder = dataPath('../cases/views');
  const rows = [];
  for (const name of readdirSync(folder).filter((each) => existsSync(join(folder, each, 'case.json')))) {
    const read = (file) => readFileSync(join(folder, name, file), 'utf8');
    const { graphs, expectedCount } = JSON.parse(read('case.json'));
    const db = await open();
    for (const [graph, file] of Object.entries(graphs)) await db.load(dataPath(`views/${file}`), { graph });
    const { ms, count } = await time(async () => (await db.query(read('query.rq'))).length, 1);
    check(name, count, expectedCount);
    rows.push([name, count.toLocaleString('en'), figure(ms)]);
    await db.close();
  }
  printTable(['use cases of vSPARQL', 'results', 'first run, ms'], rows);
}

await useCases();
await chains();
await chebi();
