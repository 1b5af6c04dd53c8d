import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Parser } from 'sparqljs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { chem } from '../../src/chem/plugin.js';
import { open } from '../../src/index.js';
import { findings, PEOPLE, sharedDatabase } from '../ontology/check/support.js';
import { databaseOf } from '../ontology/support.js';
import { projectRoot } from '../support/built.js';
import { describeShared } from '../support/shared.js';
import { sharedQueries } from '../syntax/support.js';

const fetch = vi.fn();
const graphs = { 'http://example.org/remote': { endpoint: 'http://127.0.0.1:1/' } };
const db = sharedDatabase(PEOPLE, { plugins: [chem()], network: true, fetch, graphs });

describe('a finding', () => {
  it('has a severity, a code, a message, an extent and a suggestion', async () => {
    expect(await db().check('SELECT * {\r\n  ?x :nmae ?n }')).toEqual([
      {
        severity: 'warning',
        code: 'unknown-property',
        message: 'Unknown property :nmae. Did you mean :name?',
        ...{ line: 2, column: 6, endLine: 2, endColumn: 11, suggestion: ':name' },
      },
    ]);
  });

  it('is placed in its own text, after another of the same shape', async () => {
    expect(await findings(db(), 'ASK { :a :name "x" ; :knows/:age 1 }')).toEqual([]);
    expect(await findings(db(), 'ASK {\n  :someone   :nmae "a long one" ;\n :worksFor/:age -10 }')).toEqual([
      'unknown-property :nmae',
      'path-disjoint :age',
      'literal-range -10',
    ]);
  });

  it('in a syntax tree is at its start', async () => {
    const tree = new Parser().parse('ASK { ?x <http://example.org/nmae> ?n }');
    expect(await db().check(tree)).toMatchObject([{ code: 'unknown-property', line: 1, column: 1 }]);
  });

  it('is one of a hundred at most, with errors kept first', async () => {
    const triples = Array.from({ length: 300 }, (_, i) => `?x :p${i} ?y .`).join('\n');
    const found = await db().check(`ASK { ${triples} FILTER(:f(?x)) }`);
    expect([found.length, found.at(-1)?.code]).toEqual([100, 'call']);
  });
});

it.each([
  ['SELECT * { ?x :name }', 'syntax }'],
  ['SELECT * { ?x nope:name ?n }', 'syntax nope:name'],
  ['ASK { ?x orchem:substructureSearch [ orchem:qurey "C" ] }', 'call orchem:qurey'],
  ['ASK { ?x orchem:substructureSearch [ orchem:query ?q ] }', 'call ?q'],
  [
    'ASK { { ?x :name ?q } UNION { ?x orchem:substructureSearch [ orchem:query ?q ] } }',
    'call orchem:substructureSearch',
  ],
  ['ASK { ?x orchem:substructureSearch+ ?y }', 'call orchem:substructureSearch'],
  ['ASK { FILTER(xsd:integr("1")) }', 'call xsd:integr'],
  ['ASK { FILTER(xsd:integer(1, 2)) }', 'call xsd:integer'],
  ['ASK { BIND(:f(1) AS (?y)) }', 'call :f'],
  ['FUNCTION :f (?a -> ?b) { ?a :name ?b } ASK { BIND(:f(1, 2) AS (?y)) }', 'call :f'],
  ['ASK { ?x <java:edu.washington.sig.gleen.OnPath> ("[" ?y) }', expect.stringMatching(/^call /)],
  ['ASK FROM :v [ CONSTRUCT { ?s :p ?o } FROM :v { ?s :p ?o MINUS { $o :p ?s } } ] {}', 'view $o'],
  ['DELETE { ?x :name ?n } WHERE { ?x orchem:substructureSearch [ orchem:query ?q ] }', 'call ?q'],
])('reports the error in %s', async (text, finding) => {
  expect(await findings(db(), text)).toEqual([finding]);
  expect((await db().check(text))[0].severity).toBe('error');
});

const stored = 'FROM <urn:tercet:default>';

it.each([
  ['ASK { ?x orchem:substructureSerch [ orchem:query "C" ] }', 'unknown-property orchem:substructureSerch'],
  ['FUNCTION :f (?a -> ?b) { ?a :nmae ?b } ASK { BIND(:f(:ada) AS (?y)) }', 'unknown-property :nmae'],
  [`ASK FROM :v [ CONSTRUCT { ?s :nmae ?o } ${stored} { ?s :nmae  ?o } ] { ?s :nmae ?o }`, 'unknown-property :nmae'],
  [
    `ASK FROM :v [ CONSTRUCT { ?s :colleague ?o } ${stored} { ?s :knows ?o } ] { ?s :coleague ?o }`,
    'unknown-property :coleague',
  ],
  [`ASK FROM :v [ CONSTRUCT { ?s ?p ?o } ${stored} { ?s ?p ?o } ] { ?s :nmae ?o }`, 'unknown-property :nmae'],
  ['ASK FROM :v [ CONSTRUCT { ?s :p [] } FROM :v { ?s :p ?o } ] {}', 'view :v'],
  ['DELETE WHERE { ?x :nmae ?n }', 'unknown-property :nmae'],
  ['DELETE { ?x a :Persn } INSERT { ?x a :Human } WHERE { ?x a :Person }', 'unknown-class :Persn'],
  ['DELETE DATA { :ada :nmae "Ada" }', 'unknown-property :nmae'],
  ['INSERT DATA { :bob :age "7" ; :new 1 }', 'literal-range "7"'],
])('warns of %s', async (text, finding) => {
  expect(await findings(db(), text)).toEqual([finding]);
  expect((await db().check(text))[0].severity).toBe('warning');
});

it.each([
  '',
  'CONSTRUCT { ?x a :New ; :age "any" } { ?x a :Person }',
  'ASK { [ orchem:compound ?c ; orchem:score ?s ] orchem:similaritySearch [ orchem:query [ ^:name ?x ] ] }',
  'ASK { ?hit orchem:substructureSearch/orchem:query "C" . ?l <http://jena.apache.org/ARQ/list#index> (?i ?m) }',
  `ASK { ?x orchem:substructureSearch [ orchem:query "C" ]
    SERVICE <http://127.0.0.1:1/> { ?y orchem:substructureSearch [ :theirs 1 ] FILTER(:theirs(?y)) } }`,
  'FUNCTION <http://127.0.0.1:1/f> (?a -> ?b) ASK { BIND(<http://127.0.0.1:1/f>(1) AS (?y)) }',
  'FUNCTION :f (?q -> ?hit) { ?hit orchem:substructureSearch [ orchem:query ?q ] } ASK { BIND(:f("C") AS (?y)) }',
  'FUNCTION :f (?a -> ?b) { ?a :theirs ?b } ASK { SERVICE <http://127.0.0.1:1/> { BIND(:f(:a) AS (?y)) } }',
  `ASK FROM :v [ CONSTRUCT { ?o :worksFor ?s ; a :New } ${stored} { ?s :worksFor ?o } ] { ?c a :New, :Company ; :worksFor ?p }`,
  `ASK FROM :v [ CONSTRUCT { ?s ?q ?o } ${stored} { ?s ?p ?o BIND(IRI(CONCAT(STR(?p), "2")) AS ?q) } ] { ?s :name2 ?o }`,
  'ASK { ?x :name ?q OPTIONAL { { ?y orchem:substructureSearch [ orchem:query ?q ] } UNION { ?y :knows ?x } } }',
  'ASK { ?x :code ?q FILTER EXISTS { ?y orchem:substructureSearch [ orchem:query ?q ] } }',
  'ASK FROM :remote { ?x :theirs ?y }',
  'ASK { GRAPH :remote { ?x :theirs ?y } }',
  'INSERT DATA { :a :new 1 } ; DELETE WHERE { ?x :new ?y }',
  'LOAD <http://127.0.0.1:1/data.ttl> ; DELETE WHERE { ?x :new ?y }',
])('is silent, and off the network, for %s', async (text) => {
  expect(await db().check(text)).toEqual([]);
  expect(fetch).not.toHaveBeenCalled();
});

it('lets a graph that is missing bind a parameter, as the query does', async () => {
  const text = 'ASK { GRAPH :missing { ?x :name ?q } ?y orchem:substructureSearch [ orchem:query ?q ] }';
  expect([await db().check(text), await db().ask(text)]).toEqual([[], false]);
});

it('points at the call for a slip in a GLEEN path', async () => {
  const text = 'PREFIX g: <java:edu.washington.sig.gleen.> ASK { ?x g:OnPath ("[:knwos]+" ?y) }';
  expect(await findings(db(), text)).toEqual(['unknown-property g:OnPath']);
  expect((await db().check(text))[0]).not.toHaveProperty('suggestion');
});

it('takes the options of a query', async () => {
  const text = 'ASK { ?x orchem:substructureSearch [ orchem:query ?q ] ; e:age ?n }';
  const prefixes = { e: 'http://example.org/' };
  expect(await findings(db(), text, { prefixes, bindings: { q: 'C', n: 1 } })).toEqual([]);
  expect(await findings(db(), text, { prefixes, bindings: { q: 'C', n: 'one' } })).toEqual(['literal-range ?n']);
});

it('knows what stored views make', async () => {
  const own = await databaseOf(':a :p :b');
  await own.defineView('http://example.org/v', 'CONSTRUCT { ?s :made ?o } { ?s :p|:absent ?o }');
  expect(await own.check('ASK { GRAPH :v { ?s :made ?o } }')).toEqual([]);
  expect(await findings(own, 'ASK { ?s :made ?o }')).toEqual(['unknown-property :made']);
});

it('reports on every unfinished text, and on those at the limits', async () => {
  const text = `FUNCTION :f (?a -> ?b) { ?a :name ?b } SELECT * FROM :v [ CONSTRUCT { ?s :p [[:g(?s)]] } { ?s ?p ?o } ]
    { ?x a :City ; :knows+/^:age "a"@en OPTIONAL { ?x orchem:similaritySearch [ orchem:query 1 ] } }`;
  for (let end = text.indexOf('SELECT') + 1; end < text.length; end++) {
    expect(await db().check(text.slice(0, end))).toMatchObject([{ code: 'syntax' }]);
  }
  expect(await db().check(`ASK { ${'OPTIONAL { ?x a :Person } '.repeat(990)} }`)).toEqual([]);
  expect(await db().check(`ASK ${'{'.repeat(5000)}`)).toMatchObject([{ code: 'syntax' }]);
});

it('is silent on the examples', async () => {
  const folder = join(projectRoot, 'examples/chebi');
  const chebi = await open({ plugins: [chem()] });
  onTestFinished(() => chebi.close());
  await chebi.load(join(folder, 'ontology.ttl'));
  for (const name of readdirSync(join(folder, 'queries'))) {
    expect(await chebi.check(readFileSync(join(folder, 'queries', name), 'utf8')), name).toEqual([]);
  }
});

// All of them are parsed by the parser's tests, and checked by the benchmark.
describeShared('every eighth published query', () => {
  it('has no syntax finding', async () => {
    const queries = sharedQueries('queries/sib-sparql-examples').filter((_, index) => index % 8 === 0);
    expect(queries).toHaveLength(154);
    for (const query of queries) expect((await db().check(query)).filter(({ code }) => code === 'syntax')).toEqual([]);
    expect(fetch).not.toHaveBeenCalled();
  });
});
