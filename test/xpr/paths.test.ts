import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { defaultGraph, namedNode, open, quad } from '../../src/index.js';
import { temporaryFolder } from '../support/folders.js';
import { at, clique, EX, spell, withData } from './support.js';

const ex = (name: string) => namedNode(EX + name);
const between = (from: string, to: string) => `${at(from)}//${at(to)}`;

describe('db.paths', () => {
  it('gives nodes, and arcs as they are stored', async () => {
    const { db } = await withData(':a :p :b . :c :q :b .');
    expect(await db.paths(`${at('a')}/:p/*/in:::q/*`)).toEqual([
      { nodes: ['a', 'b', 'c'].map(ex), arcs: [quad(ex('a'), ex('p'), ex('b')), quad(ex('c'), ex('q'), ex('b'))] },
    ]);
    expect(await db.paths('*/:p')).toEqual([{ nodes: [ex('a')], arcs: [quad(ex('a'), ex('p'), ex('b'))] }]);
  });

  it('repeats no arc, and with acyclic no node', async () => {
    const { find } = await withData(':a :p :b . :b :p :a, :c . :a :q :c .');
    expect(await find(between('a', 'c'))).toEqual(['a/p/b/p/a/q/c', 'a/p/b/p/c', 'a/q/c']);
    expect(await find(between('a', 'c'), { acyclic: true })).toEqual(['a/p/b/p/c', 'a/q/c']);
  });

  it('reads a named graph, the union, and a stored view', async () => {
    const { db, find } = await withData(':a :p :b . :g { :a :q :b . :b :q :c } _:h { :a :r :c }');
    await db.defineView(`${EX}v`, 'CONSTRUCT { ?o :back ?s } FROM :g { ?s :q ?o }');
    const [{ graph }] = await db.match(null, ex('r')).toArray();
    expect(await find(between('a', 'c'))).toEqual([]);
    expect(await find(between('a', 'c'), { graph: `${EX}g` })).toEqual(['a/q/b/q/c']);
    expect(await find(between('a', 'c'), { graph })).toEqual(['a/r/c']);
    expect(await find(between('a', 'c'), { graph: `${EX}missing` })).toEqual([]);
    expect(await find(between('a', 'c'), { unionDefaultGraph: true })).toEqual(['a/p/b/q/c', 'a/q/b/q/c', 'a/r/c']);
    expect(await find('*/*/*', { unionDefaultGraph: true, graph: defaultGraph() })).toEqual(['a/p/b']);
    expect(await find(between('c', 'a'), { graph: ex('v') })).toEqual(['c/back/b/back/a']);
    const [{ arcs }] = await db.paths(between('a', 'c'), { graph: ex('g') });
    expect(arcs.map((arc) => db.has(arc))).toEqual([true, true]);
  });

  it('reads a graph that lives in a file', async () => {
    const file = join(temporaryFolder(), 'far.ttl');
    writeFileSync(file, `<${EX}a> <${EX}p> <${EX}b> .`);
    const db = await open({ graphs: { [`${EX}far`]: { file } } });
    expect((await db.paths('*/*/*', { graph: `${EX}far` })).map(spell)).toEqual(['a/p/b']);
  });

  it("sees a transaction's own writes", async () => {
    const { db } = await withData(':a :p :b .');
    await db.transaction(async (tx) => {
      await tx.update('INSERT DATA { :b :p :c }');
      expect((await tx.paths(between('a', 'c'))).map(spell)).toEqual(['a/p/b/p/c']);
    });
  });

  it.each([[{ limit: -1 }], [{ limit: 1.5 }], [{ acyclic: 'yes' }], [{ cyclic: true }], [{ graph: '' }], [null]])(
    'refuses the options %j',
    async (options) => {
      const { db } = await withData('');
      await expect(db.paths('*', options as never)).rejects.toMatchObject({ code: 'USAGE' });
    },
  );
});

describe('where there are billions of paths', async () => {
  const { db, find } = await withData(`${clique(30)} :n1 :p :gate . :gate :p :n2, :end . :island :p :n0 .`);
  const endless = between('n0', 'n1');

  it('gives the shortest first', async () => {
    const paths = await db.paths(endless, { limit: 100, acyclic: true });
    expect(paths.map(({ arcs }) => arcs.length)).toEqual([1, ...Array(28).fill(2), ...Array(71).fill(3)]);
    expect(await db.paths(endless, { limit: 0 })).toEqual([]);
  });

  it('streams them lazily', async () => {
    const seen = [];
    for await (const path of db.streamPaths(endless)) if (seen.push(spell(path)) === 3) break;
    expect(seen[0]).toBe('n0/p/n1');
  });

  it('knows that a target is out of reach', async () => {
    expect(await find(between('n0', 'island'))).toEqual([]);
  });

  it('leaves a part from which only a used node leads on', async () => {
    expect(await find(between('gate', 'end'), { acyclic: true })).toEqual(['gate/p/end']);
  });

  it('obeys timeout, signal and memoryLimit', async () => {
    await expect(db.paths(endless, { timeout: 20 })).rejects.toMatchObject({ code: 'TIMEOUT' });
    await expect(db.paths(endless, { signal: AbortSignal.timeout(20) })).rejects.toMatchObject({ code: 'ABORTED' });
    await expect(db.paths(endless, { memoryLimit: 2e6 })).rejects.toMatchObject({ code: 'LIMIT' });
    await expect(db.paths('*[count(.//*) = 1]', { timeout: 20 })).rejects.toMatchObject({ code: 'TIMEOUT' });
    const stream = db.streamPaths(endless, { timeout: 20 }).filter(() => false);
    await expect(stream.toArray()).rejects.toMatchObject({ code: 'TIMEOUT' });
  });
});

describe('xpr:paths', async () => {
  const { db } = await withData(':a :p :b, :c . :b :p :c ; :name "Bee" . :c :p :a . :g { :a :q :c } :h { :a :r :c }');
  const call = (parameters = '', expression = between('a', 'c')) =>
    `[ xpr:path ?n ; xpr:step ?i ; xpr:subject ?s ; xpr:predicate ?p ; xpr:object ?o ]
       xpr:paths [ xpr:expression '${expression}' ; ${parameters} ]`;
  const table = async (query: string) => {
    const rows = await db.select(query);
    return rows.map((row) => rows.variables.map((name) => row[name]?.value.replace(EX, '')).join(' '));
  };

  it('numbers paths and their arcs from 1', async () => {
    const query = `SELECT ?n ?i ?s ?p ?o { ${call('xpr:acyclic true')} } ORDER BY ?n ?i`;
    expect(await table(query)).toEqual(['1 1 a p c', '2 1 a p b', '2 2 b p c']);
    expect(db.querySync(query)).toHaveLength(3);
    expect(await table(`SELECT DISTINCT ?n { ${call()} }`)).toHaveLength(4);
    expect(await table(`SELECT ?n ?o { ${call('xpr:limit 1')} }`)).toEqual(['1 c']);
  });

  it('joins with the rest of the query', async () => {
    expect(await table(`SELECT ?n ?name { ${call('xpr:acyclic true')} . ?o :name ?name }`)).toEqual(['2 Bee']);
  });

  it("takes the query's prefixes, and an expression that is computed", async () => {
    const query = `PREFIX e: <${EX}> SELECT ?o { ?x e:name [] BIND(CONCAT('*[uri(.)="', STR(?x), '"]/e:p') AS ?text)
      [ xpr:object ?o ] xpr:paths [ xpr:expression ?text ] }`;
    expect(await table(query)).toEqual(['c']);
  });

  it('counts a path without arcs', async () => {
    expect(await table(`SELECT ?n { [ xpr:path ?n ] xpr:paths [ xpr:expression '${at('a')}' ] }`)).toEqual(['1']);
    expect(await table(`SELECT ?n { ${call('', at('a'))} }`)).toEqual([]);
  });

  it('reads the active graph, and views', async () => {
    await db.defineView(`${EX}v`, 'CONSTRUCT { ?s :seen ?o } FROM :g { ?s ?p ?o }');
    expect(await table(`SELECT ?g ?p { GRAPH ?g { ${call()} } } ORDER BY ?g`)).toEqual(['g q', 'h r']);
    expect(await table(`SELECT ?p FROM :h { ${call()} }`)).toEqual(['r']);
    expect(await table(`SELECT ?p FROM :v { ${call()} }`)).toEqual(['seen']);
    expect(await table(`SELECT ?p { GRAPH :v { ${call()} } }`)).toEqual(['seen']);
  });

  it('stops at a LIMIT and at the timeout', async () => {
    const { db } = await withData(clique(20));
    const pattern = call('', between('n0', 'n1'));
    expect(await db.select(`SELECT * { ${pattern} } LIMIT 5`)).toHaveLength(5);
    const counting = db.select(`SELECT (COUNT(*) AS ?rows) { ${pattern} }`, { timeout: 20 });
    await expect(counting).rejects.toMatchObject({ code: 'TIMEOUT' });
  });

  it('names a wrong argument', async () => {
    await expect(db.select(`SELECT * { ${call('', '*/nope:p')} }`)).rejects.toMatchObject({
      code: 'SYNTAX',
      message: expect.stringContaining('column 3 of xpr:expression: The prefix nope: is unknown'),
    });
    await expect(db.select(`SELECT * { ${call('xpr:limit -1')} }`)).rejects.toThrow('xpr:limit must be a whole number');
  });
});
