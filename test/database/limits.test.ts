import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { literal, namedNode, open, quad } from '../../src/index.js';
import { MAX_JOINED, MAX_VARIABLES } from '../../src/syntax/limits.js';
import { built } from '../support/built.js';
import { newFolder } from '../store/support.js';
import { failure } from './support.js';

const times = (count, item, separator = ' ') => Array.from({ length: count }, (_, i) => item(i)).join(separator);

async function opened(options = {}) {
  const db = await open({ prefixes: { '': 'urn:x:', apf: 'http://jena.apache.org/ARQ/property#' }, ...options });
  await db.update(`INSERT DATA { :a :p 1 . :b :p 2 . :c :p 3 . :b :q 4 . ${times(100, (i) => `:s${i} :n ${i} .`)} }`);
  return db;
}

const column = async (db, text, options?) => (await db.select(text, options)).map(({ v }) => v?.value);

describe('a long query', () => {
  it.each([
    ['UNION branches', times(3000, (i) => `{ ?s :p ${i} BIND(${i} AS ?v) }`, 'UNION'), ['1', '2', '3']],
    ['OPTIONALs', `?s :p ?o ${times(3000, () => 'OPTIONAL { ?s :q ?v }')} FILTER(?o > 1)`, [undefined, '4']],
    ['MINUSes', `?s :p ?v ${times(3000, (i) => `MINUS { ?s :p ${i + 3} }`)}`, ['1', '2']],
    ['BINDs', `:a :p ?o0 ${times(3000, (i) => `BIND(?o${i} + 1 AS ?o${i + 1})`)} BIND(?o3000 AS ?v)`, ['3001']],
    ['FILTERs', `?s :p ?v ${times(3000, (i) => `FILTER(?v != ${i + 2})`)}`, ['1']],
  ])('of 3,000 %s is answered', async (_, pattern, expected) => {
    expect(await column(await opened(), `SELECT ?v { ${pattern} } ORDER BY ?v`)).toEqual(expected);
  });

  it('waits for a procedure at its far end, and closes it once it has enough', async () => {
    let closed;
    const isClosed = new Promise((resolve) => (closed = resolve));
    async function* call() {
      try {
        for (let n = 0; ; n++) yield literal(String(n));
      } finally {
        closed(true);
      }
    }
    const db = await opened({ plugins: [{ procedures: [{ iri: 'urn:x:count', call }] }] });
    const text = `SELECT ?v { ?v :count [] ${times(500, () => 'OPTIONAL { ?v :q ?w }')} } LIMIT 2`;
    expect(await column(db, text)).toEqual(['0', '1']);
    expect(await isClosed).toBe(true);
  });

  it.each([
    [`${MAX_JOINED} patterns`, `{ ${times(MAX_JOINED + 1, () => '?s :p ?o .')} }`],
    [`${MAX_VARIABLES} variables`, `{ ?s ${times(MAX_VARIABLES, () => 'a', '/')} ?o }`],
  ])('is refused past %s', async (limit, pattern) => {
    const error = { code: 'LIMIT', message: expect.stringContaining(limit) };
    await expect((await opened()).ask(`ASK ${pattern}`)).rejects.toMatchObject(error);
  });
});

describe('a signal', () => {
  it.each([
    'SELECT * { ?s :n ?n FILTER(:slow(?n)) }',
    'SELECT (:slow(?n) AS ?v) { ?s :n ?n }',
    'SELECT (SUM(:slow(?n)) AS ?v) { ?s :n ?n }',
    'SELECT * { ?s :n ?n } ORDER BY :slow(?n)',
    'SELECT * { ?s :n ?n BIND(BNODE(STR(:slow(?n))) AS ?v) }',
    'SELECT (:slowToAdd(?n) AS ?v) { ?s :n ?n }',
    'SELECT (:slowToEnd(?n) AS ?v) { ?s :n ?n } GROUP BY ?s',
  ])('is heard in the middle of a batch of %s', async (text) => {
    const controller = new AbortController();
    let calls = 0;
    function slow(term) {
      if (calls++ === 0) setImmediate(() => controller.abort());
      for (const end = performance.now() + 2; performance.now() < end;);
      return term;
    }
    const aggregates = {
      'urn:x:slowToAdd': () => ({ add: slow, result: () => undefined }),
      'urn:x:slowToEnd': () => ({ add() {}, result: () => slow(undefined) }),
    };
    const db = await opened({ plugins: [{ functions: { 'urn:x:slow': slow }, aggregates }] });
    await expect(db.select(text, { signal: controller.signal })).rejects.toMatchObject({ code: 'ABORTED' });
    expect(calls).toBeLessThan(50);
  });

  it('is heard between the operations of an update, which then writes nothing', async () => {
    const db = await opened();
    const controller = new AbortController();
    const text = times(3000, (i) => `INSERT DATA { :new :p ${i} }`, ';');
    const updating = db.update(text, { signal: controller.signal });
    setImmediate(() => setImmediate(() => controller.abort()));
    await expect(updating).rejects.toMatchObject({ code: 'ABORTED' });
    expect(await db.ask('ASK { :new ?p ?o }')).toBe(false);
  });
});

describe('a timeout', () => {
  it.each([
    ['query', `SELECT * { VALUES ?n { ${times(100_000, String)} } oops }`],
    ['update', `INSERT DATA { :a :p ${times(100_000, String, ',')} oops }`],
  ])('ends a long %s before it is parsed as far as its error', async (method, text) => {
    await expect((await opened())[method](text, { timeout: 1 })).rejects.toMatchObject({ code: 'TIMEOUT' });
  });
});

describe('a view too large to sort at once', () => {
  it('is whole in every order, after a recursion whose rounds are that large too', async () => {
    const db = await opened();
    await db.update(`INSERT DATA { ${times(380, (i) => `:m${i} :is :left . :m${i} :twin :t${i} .`)} }`);
    const view = `FROM :v [ CONSTRUCT { ?a :to ?b } FROM <urn:tercet:default> { ?a :is ?x . ?b :is ?x FILTER(RAND() < 2) }
      UNION CONSTRUCT { ?t :to ?a } FROM :v FROM <urn:tercet:default> { ?a :to ?b . ?b :twin ?t } ]`;
    const counts = ['?s ?p ?o', ':t7 ?p ?o', '?s ?p :m7', '?s :to :t7', ':m7 :to ?o'].map(
      (pattern, i) => `{ SELECT (${i} AS ?i) (COUNT(*) AS ?v) { ${pattern} } }`,
    );
    const text = `SELECT ?v ${view} { ${counts.join('UNION')} } ORDER BY ?i`;
    expect(await column(db, text)).toEqual([3 * 380 ** 2, 760, 760, 380, 380].map(String));
  });
});

describe('a pattern that would backtrack for hours', () => {
  const nearly = 'a'.repeat(60) + '!';

  it.each([
    ['BIND(REGEX(?text, "^(a+)+$") AS ?v)', 'false'],
    ['VALUES ?flags { "i" } BIND(REGEX(?text, "^(A+)+$", ?flags) AS ?v)', 'false'],
    ['BIND(REPLACE(?text, "(a+)+b|a*(!)", "$2") AS ?v)', '!'],
    ['BIND(strSubst(?text, "(a+)+b|(!)", "$2") AS ?v)', '!'],
    ['?v apf:strSplit (?text "(a+)+$")', nearly],
  ])('is answered in %s', async (pattern, expected) => {
    const text = `SELECT ?v { VALUES ?text { "${nearly}" } ${pattern} }`;
    expect(await column(await opened(), text)).toEqual([expected]);
  });

  it('meets the timeout where a back-reference makes it slow', async () => {
    const asking = (await opened()).ask(`ASK { FILTER(REGEX("${nearly}", "^(a+)+b\\\\1")) }`, { timeout: 20 });
    await expect(asking).rejects.toMatchObject({ code: 'TIMEOUT' });
  });
});

describe('a regular expression that the engine cannot take', () => {
  it.each([
    ['groups', '()'.repeat(100_000)],
    ['nested groups', '(?:'.repeat(100_000) + 'a' + ')*'.repeat(100_000)],
  ])('is a limit, and no mere failure to match: %s', async (_, pattern) => {
    const asking = (await opened()).ask('ASK { FILTER(REGEX("a", ?pattern)) }', { bindings: { pattern } });
    await expect(asking).rejects.toEqual(failure('LIMIT', /regular expression/));
  });
});

describe.each([
  ['a closure', (count) => `:b (${times(count, () => ':q?', '/')})+ ?v`],
  ['GLEEN', (count) => `:b <java:edu.washington.sig.gleen.OnPath> ("(${times(count, () => '[:q]?', '/')})+" ?v)`],
])('optional steps in a row, in %s,', (_, pattern) => {
  it('are answered in hundreds, and refused in thousands', async () => {
    const db = await opened();
    expect(await column(db, `SELECT ?v { ${pattern(300)} } ORDER BY ?v`)).toEqual(['urn:x:b', '4']);
    await expect(db.ask(`ASK { ${pattern(9000)} }`)).rejects.toEqual(failure('LIMIT', /500000 ways/));
  });
});

describe('a number that is squared again and again', () => {
  const squares = (start, count) =>
    `SELECT ?v { BIND(${start} AS ?v0) ${times(count, (i) => `BIND(?v${i} * ?v${i} AS ?v${i + 1})`)} BIND(?v${count} AS ?v) }`;

  it('is exact at thousands of digits', async () => {
    expect(await column(await opened(), squares(99, 12))).toEqual([String(99n ** 4096n)]);
  });

  it.each(['99', '0.1'])('meets a limit long before one product takes seconds, from %s', async (start) => {
    await expect((await opened()).select(squares(start, 40))).rejects.toEqual(failure('LIMIT', /10000 characters/));
  });
});

describe('in a small heap', () => {
  const printedBy = (program, path = {}) => {
    const start = `import { open } from ${JSON.stringify(pathToFileURL(built('index.js')))}; const db = await open(${JSON.stringify(path)});`;
    const flags = ['--max-old-space-size=96', '--input-type=module', '--eval', start + program];
    return execFileSync(process.execPath, flags, { encoding: 'utf8' });
  };

  it('a text of millions of words can be replaced in, cut and split', () => {
    const program = `
      const { v, end, word } = (await db.select(\`SELECT * {
        BIND(STRLEN(REPLACE(?text, "a", "xy")) AS ?v) BIND(SUBSTR(CONCAT("😀", ?text), 9000000) AS ?end)
        { SELECT ?word { ?word <http://jena.apache.org/ARQ/property#strSplit> (?text " ") } LIMIT 1 }
      }\`, { bindings: { text: 'ab '.repeat(3_000_000) } }))[0];
      console.log(JSON.stringify([v.value, end.value, word.value]));`;
    expect(JSON.parse(printedBy(program))).toEqual(['12000000', 'b ', 'ab']);
  });

  it('more long literals than fit can be matched, dumped and filtered', () => {
    const program = `
      for (let i = 0; i < 60; i++) await db.update('INSERT { <x:s> <x:p> ?o } WHERE {}', { bindings: { o: i + 'a'.repeat(2e6) } });
      let [quads, characters] = [0, 0];
      for await (const quad of db.match()) quads++;
      for await (const text of db.dump()) characters += text.length;
      console.log(quads, characters > 120e6, await db.ask('ASK { ?s ?p ?o FILTER CONTAINS(UCASE(?o), "B") }'));`;
    expect(printedBy(program, newFolder())).toBe('60 true false\n');
  });

  it('a JSON-LD document is loaded if it fits, and otherwise ends in LIMIT', () => {
    const program = `
      for (const length of [1000, 1_000_000]) {
        const text = JSON.stringify({ 'x:p': Array.from({ length }, (_, i) => i) });
        await db.loadText(text, { format: 'jsonld' }).then(console.log, ({ code, message }) => console.log(code, message));
      }`;
    expect(printedBy(program)).toMatch(/^{ added: 1000 }\nLIMIT .*heap/);
  });

  it('a runaway query and a huge request end in LIMIT, and the process lives', () => {
    const program = `
      const values = (name) => 'VALUES ?' + name + ' {' + Array.from({ length: 1000 }, (_, i) => i).join(' ') + '}';
      for (const pattern of [[...'abc'].map(values).join(''), values('a').repeat(1000)]) {
        await db.select('SELECT * {' + pattern + '}').catch(({ code, message }) => console.log(code, message));
      }`;
    expect(printedBy(program)).toMatch(/^LIMIT .*memoryLimit.*\nLIMIT .*tokens/);
  });
});

describe('long texts in results', () => {
  const options = { memoryLimit: 500_000 };

  it('count against the memory limit, each once', async () => {
    const db = await opened();
    await db.update(`INSERT { ?s :text ?t } WHERE { ?s :n ?n BIND(CONCAT(STR(?n), "${'x'.repeat(5000)}") AS ?t) }`);
    await expect(db.select('SELECT * { ?s :text ?t }', options)).rejects.toMatchObject({ code: 'LIMIT' });
    await expect(db.construct('CONSTRUCT WHERE { ?s :text ?t }', options)).rejects.toMatchObject({ code: 'LIMIT' });
    expect(await db.select('SELECT ?t { VALUES ?s { :s1 :s2 } ?s :text ?t . ?x :n ?n }', options)).toHaveLength(200);
  });
});

describe('a term that could not be stored', () => {
  it.each([
    ['an IRI with a space', namedNode('urn:a b')],
    ['a literal without a datatype', { termType: 'Literal', value: 'x' }],
    ['a value that is no string', { termType: 'NamedNode', value: 1 }],
  ])('is refused from a function and from an aggregate: %s', async (_, term) => {
    const plugin = {
      functions: { 'urn:x:f': () => term },
      aggregates: { 'urn:x:all': () => ({ add() {}, result: () => term }) },
    };
    const db = await opened({ plugins: [plugin] });
    for (const name of ['f', 'all']) {
      const error = { code: 'QUERY', message: expect.stringContaining(`<urn:x:${name}> failed: The result`) };
      await expect(db.update(`INSERT { :a :r ?v } WHERE { SELECT (:${name}(1) AS ?v) {} }`)).rejects.toMatchObject(
        error,
      );
    }
  });
});

it('refuses to store a term that could not be written out again', async () => {
  await using db = await open();
  const adding = db.add(quad(namedNode('urn:s'), namedNode('urn:p'), literal('x'.repeat(250_000_000))));
  await expect(adding).rejects.toMatchObject({ code: 'LIMIT', message: expect.stringContaining('250000000') });
  expect(db.size).toBe(0);
});
