import { createReadStream, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { gzipSync } from 'node:zlib';
import { DataFactory } from 'n3';
import { Parser } from 'sparqljs';
import { describe, expect, it } from 'vitest';
import { blankNode, defaultGraph, literal, namedNode, open, quad, TercetError, variable } from '../../src/index.js';
import { temporaryFolder } from '../support/folders.js';
import { connected, failure, numbers, prefixes } from './support.js';

const x = (name: string) => namedNode(`http://x/${name}`);
const data = `PREFIX : <http://x/>
  :a :knows :b ; :name "Ada", "Ada"@en, "آدا"@ar--rtl, "", "?😀" ; :age 36 ; :born "1815"^^:year ; :says <<( :a :knows [] )>> .
  :b :knows :c .
  :g { :c :knows :a }`;
const fact = quad(x('a'), x('knows'), x('b'));
const news = [quad(blankNode('n'), x('p'), literal('new'), x('g')), quad(x('s'), x('p'), fact)];
const all = (items) => Readable.from(items).toArray();
const tree = (text: string) => new Parser({ prefixes, factory: DataFactory }).parse(text);
const malformed = '<x:s> <x:p> <x:o> .\n<x:s> <x:p> .\n';

async function withWarnings(call) {
  const warnings: unknown[] = [];
  const result = await call((warning) => warnings.push([warning, String(warning)]));
  expect(warnings).not.toEqual([]);
  return [result, warnings];
}

const calls = {
  'every kind of term': (db) => db.select('SELECT * { ?s ?p ?o }'),
  'unbound variables': (db) => db.query('SELECT ?none ?n ?s { ?s :knows ?o OPTIONAL { ?s :age ?n } }'),
  'a row without variables': (db) => db.select('SELECT * {}'),
  'variables named like fields': (db) =>
    db.select('SELECT * { VALUES (?subject ?nodes ?__proto__ ?toString) { (1 2 3 UNDEF) } }'),
  'the projection of no rows': async (db) => (await db.select('SELECT ?b ?a { ?a :none ?b }')).variables,
  'many rows': async (db) =>
    (await db.select(`SELECT ?a ?d { ${numbers(4)} }`)).map(({ a, d }) => a.value + d.value).join(),
  construct: (db) => db.construct('CONSTRUCT WHERE { ?s ?p ?o }'),
  ask: (db) => Promise.all([db.ask('ASK { :a ?p ?o }'), db.query('ASK { :z ?p ?o }'), db.queryBoolean('ASK {}')]),
  bindings: (db) =>
    db.select('SELECT * { BIND(?a AS ?v) BIND(?b AS ?w) BIND(?c AS ?x) BIND(?d AS ?y) }', {
      bindings: { a: DataFactory.literal('n3', 'en'), b: new Date(0), c: 2n ** 70n, d: '"}' },
    }),
  'query options': (db) =>
    db.select('SELECT * { y:c ?p ?o }', { prefixes: { y: 'http://x/' }, unionDefaultGraph: true }),
  'syntax trees': async (db) => [
    await db.update(tree('INSERT DATA { :t :p "t"@en, 1 }')),
    await db.select(tree('SELECT * { :t :p ?o }')),
  ],
  stream: async (db) => {
    const stream = db.stream('SELECT ?o ?s { ?s :knows ?o }');
    return [await stream.toArray(), stream.variables, await all(db.stream('DESCRIBE :b'))];
  },
  queryBindings: async (db) => (await all(await db.queryBindings('SELECT * { ?s :name ?o }', { x: 1 }))).map(String),
  queryQuads: async (db) => all(await db.queryQuads('CONSTRUCT WHERE { ?s :age ?o }')),
  queryVoid: (db) => db.queryVoid('DELETE WHERE { ?s :name ?o }'),
  match: (db) => all(db.match(variable('s'), DataFactory.namedNode('http://x/knows'))),
  counts: (db) =>
    Promise.all([db.size, db.has(fact), db.has(news[0]), db.countQuads(null, null, null, defaultGraph())]),
  'add and delete': async (db) => [await db.add(news), await db.delete(fact), await db.add([])],
  'import and remove': async (db) => [await db.import(Readable.from(news)), await db.remove(db.match(x('b')))],
  removeMatches: (db) => db.removeMatches(null, x('knows')),
  deleteGraph: (db) => db.deleteGraph('http://x/g'),
  dump: async (db) => (await all(db.dump({ format: 'ttl', graph: x('g') }))).join(''),
  explain: async (db) => inspect(await db.explain('SELECT * { ?s :knows/:knows ?o }')),
  check: (db) => db.check('SELECT * { ?s ?p }'),
  paths: (db) => db.paths('*/:knows/*/:knows', { unionDefaultGraph: true }),
  streamPaths: (db) => all(db.streamPaths('*/:knows/*', { graph: x('g') })),
  views: async (db) => [
    await db.defineView(DataFactory.namedNode('x:v'), 'CONSTRUCT WHERE { ?s :age ?o }'),
    await db.views(),
    await db.select('SELECT * FROM <x:v> { ?s ?p ?o }'),
    await db.dropView('x:v'),
  ],
  'a load of quads': (db) => db.load(news, { graph: 'x:into' }),
  'a load of bytes': (db) => db.load(gzipSync(data)),
  'a load of a File': (db) => db.load(new File(['<x:s> <x:p> <x:o> .'], 'a.nt')),
  'a load of a web stream': (db) => db.load(new Blob([data]).stream()),
  'a load of no bytes': (db) => db.load(new ArrayBuffer(0)),
  'warnings of a load': (db) =>
    withWarnings((onWarning) => db.loadText(malformed, { format: 'nt', lenient: true, onWarning })),
  'warnings of a stream': (db) =>
    withWarnings((onWarning) => all(db.stream('DEFINE a:b 1 SELECT * {}', { onWarning }))),
};

const mistakes = {
  'a syntax error': (db) => db.select('SELECT * {\n ?s ?p }'),
  'a syntax error in a stream': (db) => all(db.stream('SELECT')),
  'the wrong form': (db) => db.queryBindings('CONSTRUCT WHERE {}'),
  'no text': (db) => db.ask(42),
  'an unknown option': (db) => db.select('SELECT * {}', { timout: 1 }),
  'a binding that is no term': (db) => db.select('SELECT * {}', { bindings: { a: {} } }),
  'a malformed file': (db) => db.load(new File([malformed], 'bad.nt')),
  'a missing file': (db) => db.load('missing.ttl'),
  'no source': (db) => db.load(42),
  'a list of file names': (db) => db.load(['a.ttl']),
  'a source that fails': (db) => db.load(Readable.from(news).map((each, i) => (i ? Promise.reject('Oh') : each))),
  'a variable in a quad': (db) => db.add([news[0], quad(variable('s'), x('p'), x('o'))]),
  'an illegal literal': (db) => db.add(quad(x('s'), x('p'), { ...literal('a', 'en'), direction: 'up' } as never)),
  'a refused request': (db) => db.select('SELECT * { SERVICE <http://127.0.0.1:1/> { ?s ?p ?o } }'),
  'an unknown format': (db) => all(db.dump({ format: 'doc' })),
};

describe('a connection behaves as the database does', () => {
  async function bothWays(call) {
    const [{ db }, reference] = [await connected(), await open({ prefixes })];
    const outcomes = [];
    for (const each of [db, reference]) {
      await each.loadText(data);
      outcomes.push({ result: await call(each), data: (await all(each.dump())).join('') });
    }
    // Each database labels its blank nodes in its own way.
    const [remote, local] = outcomes.map((outcome) => inspect(outcome, { depth: 9, maxStringLength: null }));
    expect(remote.replace(/_:\w+/g, '_:')).toBe(local.replace(/_:\w+/g, '_:'));
  }

  it.each(Object.entries(calls))('for %s', (_, call) => bothWays(call));

  it.each(Object.entries(mistakes))('for %s', (_, call) =>
    bothWays(async (db) => {
      const error = await failure((async () => call(db))());
      expect(error).toBeInstanceOf(TercetError);
      return { ...error, message: error.message };
    }),
  );

  it('and has all its calls, but for querySync and use', async () => {
    const { db, local } = await connected();
    const names = (object) =>
      object ? [...Object.getOwnPropertyNames(object), ...names(Object.getPrototypeOf(object))] : [];
    expect(names(local).filter((name) => !(name in db))).toEqual(['use', 'querySync']);
  });
});

it('gives terms that are strictly equal to those of the database', async () => {
  const { db, local } = await connected();
  await db.loadText(data);
  expect(await db.select('SELECT * { ?s ?p ?o }')).toStrictEqual(await local.select('SELECT * { ?s ?p ?o }'));
});

it('has the worker read paths and URLs, and takes the format of a stream from its path', async () => {
  const { db } = await connected();
  const file = join(temporaryFolder(), 'a.nt');
  writeFileSync(file, '_:a <x:p> <x:o> .');
  for (const source of [file, pathToFileURL(file), createReadStream(file)]) await db.load(source);
  expect(await db.size).toBe(3);
  writeFileSync(file, malformed);
  expect(await failure(db.load(createReadStream(file)))).toMatchObject({ code: 'PARSE', file, line: 2 });
});

it('reports the progress of a load', async () => {
  const { db } = await connected();
  const bytes = Buffer.from(Array.from({ length: 12_000 }, (_, i) => `<x:subject> <x:p> "${i}" .\n`).join(''));
  const reports = [];
  await db.load(bytes, { onProgress: (progress) => reports.push(progress) });
  expect(reports.length).toBeGreaterThan(1);
  expect(reports.at(-1)).toEqual({ quads: 12_000, bytes: bytes.length, totalBytes: bytes.length });
});

it('makes backups and snapshots', async () => {
  const { db } = await connected();
  await db.add(fact);
  const folder = join(temporaryFolder(), 'copy');
  await db.backup(folder);
  for (const copy of [await open(folder), await open(await db.snapshot())]) {
    expect(copy.has(fact)).toBe(true);
    await copy.close();
  }
});

it('keeps a sandboxed connection from naming files', async () => {
  const { db } = await connected({}, { sandboxed: true });
  const file = join(temporaryFolder(), 'secret.ttl');
  writeFileSync(file, data);
  const attempts = [db.load(file), db.load(pathToFileURL(file)), db.backup(`${file}.db`)];
  for (const attempt of [...attempts, db.transaction((tx) => tx.load(file))].map(failure)) {
    expect(await attempt).toMatchObject({ code: 'USAGE', message: expect.stringContaining('sandboxed') });
  }
  expect(await db.load(new Blob(['<x:s> <x:p> <x:o> .']))).toEqual({ added: 1 });
});
