// The checker on ChEBI, on disk, beside planning the same query: node bench/check/run.js [--quick]
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { open } from 'tercet';
import { dataPath } from '../queries.js';
import { figure, printTable, ratio } from '../report.js';
import { median } from '../statistics.js';

const { values: options } = parseArgs({ options: { first: { type: 'string' } }, strict: false });
const RUNS = options.quick ? 5 : 51;
const prefixes = {
  chebi: 'http://bioinfo.uochb.cas.cz/0.9/chebi#',
  chebix: 'http://bioinfo.uochb.cas.cz/0.9/chebix#',
};

/** Patterns, with the codes that a check must give. */
const cases = {
  sound: ['?c chebi:identifier "15365" ; chebi:hasRole/chebi:hasRoleValue/chebi:primaryName ?n', []],
  property: ['?c chebi:identifer ?id', ['unknown-property']],
  class: ['?c a chebi:Compund', ['unknown-class']],
  literal: ['?c chebi:identifier 15365', ['literal-range']],
  path: ['?c chebi:hasRole/chebi:primaryName ?n', ['path-disjoint']],
  variable: ['?c chebi:synonym ?n . ?n a chebi:Smiles', ['variable-class']],
  unions: [
    `{ ?x a chebi:Inn . ?y a chebi:Smiles } UNION { ?x a chebi:Synonym . ?y a chebi:Inchi }
     { ?x a chebi:Synonym . ?y a chebi:Smiles } UNION { ?x a chebi:Inn . ?y a chebi:Inchi }`,
    ['variable-class', 'variable-class'],
  ],
};

let serial = 0;
/** Each text is new, as while someone types, so none comes from the parser's cache. */
const textOf = (pattern) => `SELECT * { ${pattern} BIND(1 AS ?v${serial++}) }`;

async function timed(work) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

async function medianOf(work) {
  const times = [];
  while (times.length < RUNS) times.push(await timed(work));
  return median(times);
}

async function measureCases(db) {
  const rows = [];
  for (const [name, [pattern, codes]] of Object.entries(cases)) {
    const found = (await db.check(textOf(pattern))).map(({ code }) => code);
    if (found.join() !== codes.join()) throw new Error(`The case "${name}" gave [${found}], not [${codes}].`);
    const checking = await medianOf(() => db.check(textOf(pattern)));
    const planning = await medianOf(() => db.explain(textOf(pattern)));
    rows.push([name, figure(checking), figure(planning), ratio(checking / planning)]);
  }
  printTable([`${figure(db.size)} triples`, 'check, ms', 'explain, ms', 'ratio'], rows);
}

/** They name real hosts, so they are never run. */
async function measurePublished(db) {
  const lines = readFileSync(dataPath('rdf/queries/sib-sparql-examples.jsonl'), 'utf8').trim().split('\n');
  const times = [];
  for (const { id, query } of lines.map((line) => JSON.parse(line))) {
    const check = async () => {
      const fault = (await db.check(query)).find(({ code }) => code === 'syntax');
      if (fault) throw new Error(`${id}: ${fault.message}`);
    };
    times.push(await timed(check));
  }
  const percentile = times.toSorted((a, b) => a - b)[Math.floor(0.99 * times.length)];
  printTable(
    ['Published queries', 'median, ms', '99th percentile, ms'],
    [[`${times.length}, no syntax finding`, figure(median(times)), figure(percentile)]],
  );
}

/** In a new process, where the parser's first use costs more than any check. */
async function measureFirst(folder) {
  const db = await open(folder, { prefixes });
  const parsing = await timed(() => db.explain(textOf(cases.sound[0])));
  const sound = await timed(() => db.check(textOf(cases.sound[0])));
  const misspelt = await timed(() => db.check(textOf(cases.property[0])));
  printTable(
    ['A new process, in turn', 'ms'],
    [
      ['the first explain', figure(parsing)],
      ['the first check', figure(sound)],
      ['the first suggestion', figure(misspelt)],
    ],
  );
  await db.close();
}

async function measureAll() {
  const cache = fileURLToPath(new URL('../../.cache/', import.meta.url));
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(`${cache}bench-check-`);
  const db = await open(folder, { prefixes });
  try {
    await db.load(dataPath('chem/chebi/ontology.ttl'));
    await db.load(dataPath(`chem/chebi/${options.quick ? 'sample' : 'data'}.ttl.gz`));
    execFileSync(process.execPath, [fileURLToPath(import.meta.url), '--first', folder], { stdio: 'inherit' });
    await measureCases(db);
    await measurePublished(db);
  } finally {
    await db.close();
    rmSync(folder, { recursive: true });
  }
}

await (options.first ? measureFirst(options.first) : measureAll());
