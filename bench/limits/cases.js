// A case's `prepare` is not measured. It gives the work that is, which ends in `expected`: a count or an error's code.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { chem } from '../../dist/chem.js';
import { literal, namedNode, open, quad } from '../../dist/index.js';

const prefixes = {
  '': 'urn:x:',
  list: 'http://jena.apache.org/ARQ/list#',
  apf: 'http://jena.apache.org/ARQ/property#',
};
const times = (count, item, separator = ' ') => Array.from({ length: count }, (_, i) => item(i)).join(separator);
const scattered = (i) => (i * 7919) % 1_000_003;

const few = () => times(3000, (i) => `:a :p${i} ${i} .`) + times(200, (i) => `:n${i} :next :n${i + 1} .`);
const numbers = (count) => () => times(count, (i) => `:s${i} :n ${i} .`);
const large = () => times(500_000, (i) => `:s${i} :n ${scattered(i)} ; :label "label ${scattered(i)}" .`);
const arcs = (count = 5_000_000, separator = '\n') =>
  times(count, (i) => `:n${scattered(i)} :p${i % 7} :n${scattered(31 * i + (i % 11))} .`, separator);
const chain = () => times(100_000, (i) => `:n${i} :next :n${i + 1} .`);
const list = () => `:a :list (${times(100_000, String)}) .`;
const clique = (size) => () => times(size ** 2, (i) => `:n${i % size} :next :n${Math.floor(i / size)} .`);
const classes = (count) => () => times(count, (i) => `:c${i + 1} rdfs:subClassOf :c${i >> 1} . :x${i} a :c${i} .`);
/** As in OBO ontologies, each class is also below a restriction. */
const restricted = () =>
  times(
    200_000,
    (i) =>
      `:c${i + 1} rdfs:subClassOf :c${i >> 2}, [ owl:onProperty :r${i % 9} ; owl:someValuesFrom :c${scattered(i) % 200_000} ] . :x${i} a :c${i} .`,
  );
const molecules = () =>
  times(5000, (i) => `:m${i} chem:smiles "${'C'.repeat(1 + (i % 40))}c1ccccc1${'OC'.repeat(i % 7)}" .`);
const longTexts = (count, length) => () => times(count, (i) => `:s${i} :n "${String(i).padStart(length, 'x')}" .`);
const hugeText = () => 'lorem ipsum dolor si'.repeat(2_500_000);

const SNAPSHOTS = new URL('../../.cache/limits/', import.meta.url);
const HEADER = `@prefix : <urn:x:> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
  @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix chem: <urn:tercet:chem:> . `;

/** Loading takes longer than most cases, so each data set is kept as a snapshot. */
async function loaded(data, options) {
  const text = HEADER + data();
  const file = new URL(createHash('sha1').update(text).digest('hex'), SNAPSHOTS);
  if (existsSync(file)) return open(readFileSync(file), { prefixes, ...options });
  const db = await open({ prefixes, ...options });
  await db.loadText(text, { format: 'ttl' });
  mkdirSync(SNAPSHOTS, { recursive: true });
  writeFileSync(file, await db.snapshot());
  return db;
}

/** @param input Makes what `work` is given beside the database, before the clock starts. */
function on(data, input, work, expected, { heap, ...options } = {}) {
  const prepare = async () => {
    const [db, given] = [await loaded(data, options), input()];
    return () => work(db, given);
  };
  return { expected, heap, prepare };
}

const lazily = (text) => (typeof text === 'string' ? () => text : text);
const query = (data, text, ...rest) => on(data, lazily(text), async (db, q) => (await db.query(q)).length, ...rest);
const update = (data, text, ...rest) => on(data, lazily(text), (db, u) => db.update(u).then(() => db.size), ...rest);
const load = (format, text, ...rest) =>
  on(
    few,
    () => Buffer.from(text()),
    async (db, bytes) => (await db.load(bytes, { format })).added,
    ...rest,
  );
const afterUpdate = (data, first, text, expected) => ({
  expected,
  async prepare() {
    const db = await loaded(data);
    await db.update(first);
    return () => db.update(text).then(() => db.size);
  },
});
const streamed = (data, text, ...rest) => on(data, lazily(text), (db, q) => total(db.stream(q), () => 1), ...rest);

async function total(items, sizeOf) {
  let size = 0;
  for await (const item of items) size += sizeOf(item);
  return size;
}

/** A query whose requests are all answered with `body`, without a network. */
function fetching(body, type, text, expected, options) {
  let reply;
  const fetch = async () => new Response(reply, { headers: { 'content-type': type } });
  const prepared = () => ((reply = new Blob(body().match(/[^]{1,65536}/g))), text);
  return query(few, prepared, expected, { network: true, fetch, ...options });
}

function remote(body, selectors, ...rest) {
  const text = `FUNCTION :f GET (-> ?v) SERVICE <http://127.0.0.1/> [] -> ${selectors} "xs:string"
    SELECT * { BIND(:f() AS ?v) }`;
  return fetching(body, 'text/plain', text, ...rest);
}

const xml = (count) => () => `<all>${times(count, (i) => `<e id="${i}"><v>${'a'.repeat(40)}!${i}</v></e>`)}</all>`;
const json = (count) => () => `[${times(count, (i) => `{"id":${i},"v":"${'a'.repeat(40)}!${i}"}`, ',')}]`;

const RDF_NAMESPACE = 'xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"';
const PAIRS = '?a :n ?x . ?b :n ?y';
const ENDLESS = `${PAIRS} . ?c :n ?z`;
const NEARLY = `"${'a'.repeat(50)}!"`;
const FULLERENE =
  'c12c3c4c5c1c1c6c7c2c2c8c3c3c9c4c4c%10c5c5c1c1c6c6c%11c7c2c2c7c8c3c3c8c9c4c4c9c%10c5c5c1c1c6c6c%11c2c2c7c3c3c8c4c4c9c5c1c1c6c2c3c41';
const soon = { timeout: 1000 };
const smallHeap = { heap: 256 };

// oxfmt-ignore
export const cases = {
  'size: 3,000 UNION branches': query(few, () => `SELECT * { ${times(3000, (i) => `{ ?s :p${i} ?o }`, 'UNION')} }`, 3000),
  'size: 3,000 OPTIONALs': query(few, () => `SELECT * { ?s :p0 ?o ${times(3000, (i) => `OPTIONAL { ?s :p${i} ?o${i} }`)} FILTER(?o = 0) }`, 1),
  'size: 3,000 MINUSes': query(few, () => `SELECT * { ?s :p0 ?o ${times(3000, (i) => `MINUS { ?s :q${i} ?o }`)} }`, 1),
  'size: 3,000 BINDs': query(few, () => `SELECT * { ?s :p0 ?o0 ${times(3000, (i) => `BIND(?o${i} + 1 AS ?o${i + 1})`)} }`, 1),
  'size: 3,000 FILTERs': query(few, () => `SELECT * { :a ?p ?o ${times(3000, (i) => `FILTER(?o != ${i + 1})`)} }`, 1),
  'size: 3,000 operands of ||': query(few, () => `SELECT * { :a ?p ?o FILTER(${times(3000, (i) => `?o + 1 = ${i}`, '||')}) }`, 2999),
  'size: 900 operands of +': query(few, () => `SELECT (${times(900, () => '?o', '+')} AS ?sum) { :a :p1 ?o }`, 1),
  'size: 3,000 INSERT DATA operations': update(() => '', () => times(3000, (i) => `INSERT DATA { :a :p ${i} }`, ';'), 3000),
  'size: 3,000 INSERT WHERE operations': update(few, () => times(3000, (i) => `INSERT { ?s :q ?o } WHERE { ?s :p${i} ?o }`, ';'), 6200),
  'size: INSERT DATA of 100,000 triples': update(() => '', () => `INSERT DATA { ${chain()} }`, 100_000),
  'size: VALUES with 100,000 rows': query(chain, () => `SELECT * { VALUES (?s ?i) { ${times(100_000, (i) => `(:n${i} ${i})`)} } ?s :next ?o }`, 100_000),
  'size: IN with 100,000 members': query(chain, () => `SELECT * { ?s :next ?o FILTER(?s IN (${times(100_000, (i) => `:n${i}`, ',')})) }`, 100_000),
  'size: a chain of 200 triples': query(few, () => `SELECT * { ${times(200, (i) => `?n${i} :next ?n${i + 1} .`)} }`, 1),
  'size: a star of 200 triples': query(few, () => `SELECT * { ${times(200, (i) => `?s :p${i} ?o${i} .`)} }`, 1),
  'size: a star of 3,000 triples': query(few, () => `SELECT * { ${times(3000, (i) => `?s :p${i} ?o${i} .`)} }`, 1),
  'size: a path of 100,000 in data': query(chain, 'SELECT * { :n0 :next+ ?o }', 100_000),
  'size: a list of 100,000 in data': query(list, 'SELECT * { :a :list/rdf:rest*/rdf:first ?o }', 100_000),
  'size: a list of 100,000 by list:member': query(list, 'SELECT * { :a :list ?l . ?l list:member ?o }', 100_000),
  'size: a list of 100,000 in INSERT DATA': update(() => '', () => `INSERT DATA { ${list()} }`, 200_001),
  'size: a list of 100,000 in a template': query(few, () => `CONSTRUCT { ${list()} } {}`, 200_001),
  'size: a list of 100,000 in a pattern': query(list, () => `SELECT * { ?s :list (${times(100_000, String)}) }`, 'LIMIT'),
  'size: a sequence of 100,000 in a path': query(chain, () => `SELECT * { :n0 ${times(100_000, () => ':next', '/')} ?o }`, 'LIMIT'),
  'size: 100,000 alternatives in a path': query(few, () => `SELECT * { :a ${times(100_000, (i) => `:p${i}`, '|')} ?o }`, 3000),
  'size: views nested 60 deep': query(few, () => `SELECT * ${times(60, (i) => `FROM :v${i} [ CONSTRUCT { ?s :p0 ?o }`)} FROM <urn:tercet:default> ${times(60, () => '{ ?s :p0 ?o } ]')} { ?s ?p ?o }`, 1),
  'size: a list of 100,000 nested in RDF/XML': load('rdf', () => `<r:Description ${RDF_NAMESPACE}>${'<r:rest r:parseType="Resource"><r:first>x</r:first>'.repeat(100_000)}${'</r:rest>'.repeat(100_000)}</r:Description>`, 200_000),
  'size: a closure of a sequence of 100,000': query(few, () => `SELECT * { :a (${times(100_000, () => ':p0', '/')})+ ?o }`, 0),
  'size: 4,000 computed texts of one length': query(longTexts(4000, 20_000), 'SELECT DISTINCT (UCASE(?x) AS ?u) { ?s :n ?x }', 4000),
  'size: a 50 MB literal, loaded': load('nt', () => `<urn:s> <urn:p> "${hugeText()}" .`, 1),
  'size: a 50 MB literal of many lines, loaded': load('ttl', () => `<urn:s> <urn:p> """${hugeText().replaceAll('silorem', 's\nlorem')}""" .`, 1),
  'size: a 50 MB literal, added': on(few, hugeText, (db, text) => db.add(quad(namedNode('urn:s'), namedNode('urn:p'), literal(text))).then(() => db.size), 3201),
  'size: a 50 MB literal, in an update': update(few, () => `INSERT DATA { :s :p "${hugeText()}" }`, 3201),
  'size: a 50 MB literal, queried': query(() => `:s :p "${hugeText()}" .`, 'SELECT ?o (STRLEN(?o) AS ?n) { ?s ?p ?o FILTER(REGEX(?o, "si$")) }', 1),
  'size: a 50 MB literal, dumped': on(() => `:s :p "${hugeText()}" .`, () => {}, (db) => total(db.dump(), (text) => text.length), 50_000_025),

  'pause: sort by number': streamed(large, 'SELECT ?s { ?s :n ?n } ORDER BY ?n', 500_000),
  'pause: sort by text': streamed(large, 'SELECT ?s { ?s :label ?label } ORDER BY ?label', 500_000),
  'pause: sort of 4 million rows': streamed(numbers(2000), `SELECT ?a { ${PAIRS} } ORDER BY (?x * ?y) ?b`, 4_000_000),
  'pause: sort with a large LIMIT': streamed(large, 'SELECT ?s { ?s :label ?label } ORDER BY ?label LIMIT 200000', 200_000),
  'pause: rowNumber': streamed(large, 'SELECT ?i { ?s :label ?l BIND(rowNumber() OVER (ORDER BY ?l) AS ?i) }', 500_000),
  'pause: group': streamed(large, 'SELECT (SUM(?n) AS ?sum) (GROUP_CONCAT(?n) AS ?all) { ?s :n ?n } GROUP BY ?s', 500_000),
  'pause: 4 million groups': query(numbers(2000), `SELECT (MAX(?sum) AS ?most) { SELECT (SUM(?x) AS ?sum) (MIN(?y) AS ?least) { ${PAIRS} } GROUP BY ?a ?b }`, 1),
  'pause: one group of 4 million rows': query(numbers(2000), `SELECT (STRLEN(GROUP_CONCAT(?x)) AS ?all) (COUNT(DISTINCT ?x * ?y) AS ?n) { ${PAIRS} }`, 1),
  'pause: sort of 5 million triples': streamed(arcs, 'SELECT ?s { ?s ?p ?o } ORDER BY DESC(?o) ?s', 5_000_000),
  'pause: MINUS among 5 million triples': query(arcs, 'SELECT (COUNT(*) AS ?n) { ?s ?p ?o MINUS { ?o ?q ?s } }', 1),
  'pause: OPTIONAL among 5 million triples': query(arcs, 'SELECT (COUNT(?q) AS ?n) { ?s ?p ?o OPTIONAL { ?o ?q ?s } }', 1),
  'pause: a path among 5 million triples': query(arcs, 'SELECT (COUNT(*) AS ?n) { :n0 (!:p0|^:p0)* ?o }', 1),
  'pause: zero-length paths of 5 million triples': query(arcs, 'SELECT (COUNT(*) AS ?n) { ?s :none? ?o }', 1),
  'pause: XPR among 5 million triples': on(arcs, () => '*[uri(.)="urn:x:n0"]//*[uri(.)="urn:x:n1"]', (db, xpr) => total(db.streamPaths(xpr), () => 1), 'TIMEOUT', { timeout: 10_000 }),
  'pause: distinct of 9 million rows': query(numbers(3000), `SELECT (COUNT(*) AS ?n) { SELECT DISTINCT ?a ?y { ${PAIRS} } }`, 1),
  'pause: hash join of 4 million rows': query(numbers(2000), `SELECT (COUNT(*) AS ?n) { ${times(2, () => `{ SELECT * { ${PAIRS} } LIMIT 9000000 }`)} }`, 1),
  'pause: array of a million rows': query(large, 'SELECT * { ?s ?p ?o }', 1_000_000),
  'pause: cross product': query(numbers(3000), `SELECT * { ${ENDLESS} FILTER(?x + ?y + ?z < 0) }`, 'TIMEOUT', soon),
  'pause: NOT EXISTS': query(numbers(3000), `SELECT * { ?c :n ?z FILTER NOT EXISTS { ${PAIRS} FILTER(?x + ?y + ?z < 0) } FILTER(?z < 0 || RAND() > 0) }`, 'TIMEOUT', soon),
  'pause: costly expressions': query(numbers(3000), () => `SELECT * { ${PAIRS} FILTER(SHA512(CONCAT(STR(?a), STR(?b), "${'x'.repeat(20_000)}")) = "") }`, 'TIMEOUT', soon),
  'pause: comparisons of long texts': query(longTexts(300, 300_000), `SELECT * { ${PAIRS} FILTER(?x < ?y && ?x > ?y) }`, 'TIMEOUT', soon),
  'pause: BNODE with a costly label': query(longTexts(100, 300_000), `SELECT (COUNT(BNODE(SHA512(CONCAT(?x, ?y)))) AS ?n) { ${PAIRS} }`, 'TIMEOUT', soon),
  'pause: products of 4,000 digits': query(() => times(300, (i) => `:s${i} :n ${'9'.repeat(4000)}${i} .`), `SELECT * { ${PAIRS} FILTER(?x * ?y < 0) }`, 'TIMEOUT', soon),
  'pause: property path': query(chain, 'SELECT (COUNT(*) AS ?n) { ?s :next+ ?o }', 'TIMEOUT', soon),
  'pause: DESCRIBE': query(list, 'DESCRIBE :a', 200_001),
  'pause: recursive view': query(chain, `SELECT (COUNT(*) AS ?n) FROM :v [ CONSTRUCT { ?a :to ?b } FROM <urn:tercet:default> { ?a :next ?b }
    UNION CONSTRUCT { ?a :to ?c } FROM :v { ?a :to ?b . ?b :to ?c } ] { ?s ?p ?o }`, 'TIMEOUT', { timeout: 10_000 }),
  'pause: view of a million triples': query(large, 'SELECT (COUNT(*) AS ?n) FROM :v [ CONSTRUCT { ?s :q ?o } FROM <urn:tercet:default> { ?s ?p ?o } ] { ?s ?p ?o . ?t ?p ?o }', 1),
  'pause: view of 9 million triples': query(numbers(3000), `SELECT (COUNT(*) AS ?n) FROM :v [ CONSTRUCT { ?a :q ?b } FROM <urn:tercet:default> { ${PAIRS} FILTER(RAND() < 2) } ] { ?s ?p ?o . ?o ?p ?s }`, 1),
  'pause: view of 5 million scattered triples': query(arcs, 'SELECT (COUNT(*) AS ?n) FROM :v [ CONSTRUCT { ?o ?p ?s } FROM <urn:tercet:default> { ?s ?p ?o FILTER(RAND() < 2) } ] { ?s ?p ?o . ?o ?p ?s }', 1),
  'pause: recursion to 9 million triples': query(() => times(3000, (i) => `:n${i} :next :n${(i + 1) % 3000}, :n${(i * 7) % 3000} .`), `SELECT (COUNT(*) AS ?n) FROM :v [ CONSTRUCT { ?a :to ?b } FROM <urn:tercet:default> { ?a :next ?b }
    UNION CONSTRUCT { ?a :to ?c } FROM :v FROM <urn:tercet:default> { ?a :to ?b . ?b :next ?c FILTER(?a != ?c) } ] { ?s ?p ?o }`, 1),
  'pause: inference': query(classes(20_000), 'SELECT (COUNT(*) AS ?n) { ?x a ?c }', 1, { inference: true }),
  'pause: inference over a million classes': query(classes(1_000_000), 'SELECT (COUNT(*) AS ?n) { ?x a ?c }', 1, { inference: true }),
  'pause: the members of a million classes': query(classes(1_000_000), 'SELECT (COUNT(*) AS ?n) { ?x a :c0 }', 1, { inference: true }),
  'pause: types among 200,000 restrictions': query(restricted, 'SELECT * { :x999 a ?c }', 11, { inference: true }),
  'pause: GLEEN': query(arcs, 'PREFIX gleen: <java:edu.washington.sig.gleen.> SELECT (COUNT(*) AS ?n) { (:n0 "([:p0]|[:p1]|[:p2])+" ?end) gleen:Subgraph (?s ?p ?o) }', 1),
  'pause: SERVICE': fetching(() => `{"head":{"vars":["s"]},"results":{"bindings":[${times(500_000, (i) => `{"s":{"type":"uri","value":"urn:x:s${i}"}}`, ',')}]}}`, 'application/sparql-results+json', 'SELECT * { SERVICE <http://127.0.0.1/> { ?s ?p ?o } }', 500_000),
  'pause: a graph that lives elsewhere': fetching(() => HEADER + arcs(900_000), 'text/turtle', 'SELECT (COUNT(*) AS ?n) FROM :far { ?s ?p ?o . ?o ?q ?t }', 1, { graphs: { 'urn:x:far': { url: 'http://127.0.0.1/' } } }),
  'pause: XPR': on(clique(60), () => '*[uri(.)="urn:x:n0"]//*[uri(.)="urn:x:n1"]', (db, xpr) => total(db.streamPaths(xpr), () => 1), 'TIMEOUT', soon),
  'pause: XPR over a million triples': on(large, () => '*//*[uri(.)="urn:x:none"]', (db, xpr) => total(db.streamPaths(xpr), () => 1), 0),
  'pause: substructure search': query(molecules, 'SELECT * { ?m orchem:substructureSearch [ orchem:query "Cc1ccccc1" ] }', 5000, { plugins: [chem()] }),
  'pause: chemical functions': query(molecules, 'SELECT * { ?m chem:smiles ?s FILTER(chem:similarity(?s, "CCO") >= 0) }', 5000, { plugins: [chem()] }),
  'pause: a picture of 1,760 atoms': query(few, `SELECT (chem:svg("${'N[C@@H](Cc1ccccc1)C(=O)'.repeat(160)}O") AS ?svg) {}`, 'TIMEOUT', { ...soon, plugins: [chem()] }),
  'pause: the canonical SMILES of a fullerene': query(few, `SELECT (chem:canonicalSmiles("${FULLERENE}") AS ?smiles) {}`, 1, { plugins: [chem()] }),
  'pause: a hard match in a function': query(few, `SELECT * { FILTER chem:contains("CC(C)(C)${'C'.repeat(40)}", "${times(22, () => 'CC', '.')}") }`, 'TIMEOUT', { ...soon, plugins: [chem()] }),
  'pause: stereo search among peptides': query(() => times(5, (i) => `:m${i} chem:smiles "${'N[C@@H](Cc1ccccc1)C(=O)'.repeat(40 + i)}O" .`), 'SELECT * { ?m orchem:substructureSearch [ orchem:query "N[C@@H](Cc1ccccc1)C=O" ; orchem:strictStereo true ] }', 5, { plugins: [chem()] }),
  'pause: streamed XPath': remote(xml(200_000), '"//e" :: "v"', 200_000),
  'pause: XPath on a document': remote(xml(50_000), '"//e[position() mod 2 = 0]" :: "v"', 25_000),
  'pause: XQuery that only counts': remote(xml(1), '"for $a in 1 to 500, $b in 1 to 500 where $a + $b < 0 return $a" :: "."', 0),
  'pause: a row of 27 billion combinations': fetching(() => `<e>${times(3000, (i) => `<v>${i}</v>`)}</e>`, 'text/xml', `FUNCTION :f GET (-> ?a ?b ?c) SERVICE <http://127.0.0.1/> [] -> "/e" :: ${'"v" "xs:string" '.repeat(3)}
    SELECT (COUNT(*) AS ?n) { BIND(:f() AS (?a ?b ?c)) }`, 'TIMEOUT', soon),
  'pause: JSONPath': remote(json(200_000), 'json "$..[?@.id >= 0]" :: "$.v"', 200_000),
  'pause: INSERT WHERE': update(large, 'INSERT { ?s :copy ?o } WHERE { ?s ?p ?o }', 2_000_000),
  'pause: DELETE WHERE': update(large, 'DELETE WHERE { ?s :n ?o }', 500_000),
  'pause: COPY and CLEAR': update(large, 'COPY DEFAULT TO :g ; CLEAR DEFAULT', 1_000_000),
  'pause: load of 5 million triples': load('ttl', () => HEADER + arcs(), 5_000_000),
  'pause: load of Turtle on one line': load('ttl', () => HEADER + arcs(1_000_000, ' '), 1_000_000),
  'pause: load of RDF/XML on one line': load('rdf', () => `<r:RDF ${RDF_NAMESPACE} xmlns="urn:x:">${times(300_000, (i) => `<r:Description r:about="urn:x:s${i}"><n>${i}</n></r:Description>`, '')}</r:RDF>`, 300_000),
  'pause: load of JSON-LD on one line': load('jsonld', () => `[${times(200_000, (i) => `{"@id":"urn:x:s${i}","urn:x:n":${i}}`, ',')}]`, 200_000),
  'pause: load of compounds': load('ttl', () => HEADER + molecules(), 5000, { plugins: [chem()] }),
  'pause: INSERT among 5 million triples': update(arcs, 'INSERT { ?o :p1 ?s } WHERE { { SELECT * { ?s :p0 ?o } LIMIT 200000 } }', 5_200_000),
  'pause: DELETE among 5 million triples': update(arcs, 'DELETE WHERE { ?s :p0 ?o }', 4_285_714),
  'pause: INSERT of a million new terms': update(large, 'INSERT { ?s :id ?id } WHERE { ?s ?p ?o BIND(STRUUID() AS ?id) }', 2_000_000),
  'pause: DROP of one of two graphs': afterUpdate(large, 'COPY DEFAULT TO :g ; MOVE DEFAULT TO :h', 'DROP GRAPH :g', 1_000_000),
  'pause: REGEX': query(few, `SELECT * { FILTER(REGEX(${NEARLY}, "^(a+)+$")) }`, 0),
  'pause: REGEX with a back-reference': query(few, `SELECT * { FILTER(REGEX(${NEARLY}, "^(a+)+\\\\1$")) }`, 'LIMIT'),
  'pause: REPLACE': query(few, `SELECT (REPLACE(${NEARLY}, "(a|aa)+$", "") AS ?x) {}`, 1),
  'pause: apf:strSplit': query(few, `SELECT * { ?piece apf:strSplit (${NEARLY} "(a+)+$") }`, 1),
  'pause: apf:strSplit into 3 million pieces': query(() => `:s :p "${'ab '.repeat(3e6)}" .`, 'SELECT (COUNT(*) AS ?n) { ?s :p ?text . ?piece apf:strSplit (?text " ") }', 1),
  'pause: JSONPath match()': remote(json(1), `json "$[?match(@.v, '(a+)+')]" :: "$.v"`, 0),
  'pause: XPath matches()': remote(xml(1), `"//e[matches(v, '^(a+)+$')]" :: "v"`, 0),

  'memory: an array of rows': query(numbers(3000), `SELECT * { ${ENDLESS} }`, 'LIMIT', smallHeap),
  'memory: an array of long texts': query(() => times(4000, (i) => `:s${i} :n "${i}${'x'.repeat(20_000)}" .`), `SELECT ?x ?y { ${PAIRS} }`, 'LIMIT', smallHeap),
  'memory: CONSTRUCT': query(numbers(3000), `CONSTRUCT { [] :p ?a, ?b } { ${ENDLESS} }`, 'LIMIT', smallHeap),
  'memory: GROUP_CONCAT': query(numbers(3000), `SELECT (GROUP_CONCAT(?a) AS ?all) { ${ENDLESS} }`, 'LIMIT', smallHeap),
  'memory: sort keys': query(numbers(3000), `SELECT ?a { ${ENDLESS} } ORDER BY CONCAT(STR(?b), STR(?c))`, 'LIMIT', smallHeap),
  'memory: long values in a batch': query(numbers(3000), () => `SELECT ?a { ?a :n ?x FILTER(CONTAINS(UCASE(CONCAT(STR(?a), "${'x'.repeat(200_000)}")), "y")) }`, 0, smallHeap),
  'memory: a value that doubles': query(few, () => `SELECT ?v40 { BIND("ab" AS ?v0) ${times(40, (i) => `BIND(CONCAT(?v${i}, ?v${i}) AS ?v${i + 1})`)} }`, 'LIMIT', smallHeap),
  'memory: computed terms in a stream': streamed(numbers(1500), `SELECT (CONCAT(STR(?a), STR(?b)) AS ?t) { ${PAIRS} }`, 'LIMIT', smallHeap),
  'memory: INSERT of computed terms': update(numbers(3000), `INSERT { ?a :p ?t } WHERE { ${ENDLESS} BIND(STRUUID() AS ?t) }`, 'LIMIT', smallHeap),
  'memory: a JSON reply': remote(() => `[${'{},'.repeat(8_000_000)}{}]`, 'json "$[*]" :: "$.v"', 'LIMIT', smallHeap),
};
