/** A use of each part of Tercet that loads code or needs something of its runtime. This file is bundled as an app would be. */
import { open } from 'tercet';
import { chem } from 'tercet/chem';

const options = { plugins: [chem()], prefixes: { '': 'urn:x:' }, network: true };

const data = `PREFIX : <urn:x:> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
  :Cat rdfs:subClassOf :Animal . :tom a :Cat ; :chases :jerry . :jerry :chases :cheese .
  :phenol <urn:tercet:chem:smiles> "Oc1ccccc1" . :ethanol <urn:tercet:chem:smiles> "CCO" .`;

const values = async (db, query, settings) =>
  (await db.select(query, settings))
    .map((row) =>
      Object.values(row)
        .map(({ value }) => value)
        .join(' '),
    )
    .sort();

const codeOf = (promise) =>
  promise.then(
    () => 'no error',
    (error) => error.code ?? String(error),
  );

async function loaded(db, source, format) {
  await db.load(source, { format, graph: 'urn:x:loaded' });
  return values(db, 'SELECT ?o FROM :loaded { ?s ?p ?o }');
}

const remoteFunction = (url, selection) =>
  `FUNCTION :f GET (?in -> ?out) SERVICE <${url}> [ "in" -> ?in ] -> ${selection}
   SELECT ?out { BIND(:f("a") AS (?out)) }`;

const thousand = Array.from({ length: 1000 }, (_, i) => i).join(' ');
const ENDLESS = `SELECT (SUM(?a * ?b - ?c * ?d) AS ?n) { ${[...'abcd'].map((name) => `VALUES ?${name} { ${thousand} }`).join(' ')} }`;

/** Each takes a database with `data`, and the origin of the tests' server. */
const features = {
  functions: (db) => values(db, 'SELECT (MD5("a") AS ?m) (STRLEN(STRUUID()) AS ?u) (ISBLANK(BNODE()) AS ?b) {}'),
  querySync: (db) => db.querySync('ASK { :tom :chases+ :cheese }'),
  async streams(db) {
    const objects = [];
    for await (const { o } of db.stream('SELECT ?o { ?s :chases ?o } ORDER BY ?o')) objects.push(o.value);
    return [objects, (await db.match().toArray()).length];
  },
  async transactions(db) {
    await db.transaction((tx) => tx.update('DELETE WHERE { ?s :chases ?o }'));
    return db.size;
  },
  async dump(db) {
    let text = '';
    for await (const piece of db.dump({ format: 'jsonld' })) text += piece;
    return (await (await open()).loadText(text, { format: 'jsonld' })).added;
  },
  snapshot: async (db) => (await open(await db.snapshot())).size,
  timeout: (db) => codeOf(db.query(ENDLESS, { timeout: 20 })),
  signal: (db) => codeOf(db.query(ENDLESS, { signal: AbortSignal.timeout(20) })),
  files: async (db) => [await codeOf(open('my.db')), await codeOf(db.load('data.ttl')), await codeOf(db.backup('b'))],
  explain: async (db) => String(await db.explain('SELECT * { ?s :chases ?o }', { analyze: true })).includes('actual 2'),
  gzip: (db) => loaded(db, new Blob(['<urn:a> <urn:b> "é" .']).stream().pipeThrough(new CompressionStream('gzip'))),
  rdfXml: (db, origin) => loaded(db, `${origin}/latin1.rdf`),
  jsonLd: (db, origin) => loaded(db, new Blob([`{ "@context": "${origin}/context.json", "name": "é" }`]), 'jsonld'),
  substructure: (db) => values(db, 'SELECT ?c { ?c orchem:substructureSearch [ orchem:query "c1ccccc1" ] }'),
  similarity: (db) =>
    values(db, 'SELECT ?c { [ orchem:compound ?c ] orchem:similaritySearch [ orchem:query "OCC" ; orchem:cutoff 1 ] }'),
  async chemicalFiles(db) {
    await db.load(new Blob(['CCBr bromoethane\n']), { format: 'smi', graph: 'urn:x:loaded' });
    return values(db, 'SELECT (chem:formula(?s) AS ?f) FROM :loaded { ?c chem:smiles ?s }');
  },
  inference: (db) => values(db, 'SELECT ?a { ?a a :Animal }', { inference: true }),
  async views(db) {
    await db.defineView('urn:x:flees', 'CONSTRUCT { ?o :flees ?s } { ?s :chases+ ?o }');
    return values(db, 'SELECT ?s FROM :flees { :cheese :flees ?s }');
  },
  paths: async (db) => (await db.paths('*/:chases/*/:chases/*')).map(({ nodes }) => nodes.map(({ value }) => value)),
  checkOntology: async (db) => (await db.check('SELECT * { ?s a :Catt ; :chasses ?o }')).map(({ code }) => code),
  check: async (db) => (await db.check('SELECT * { ?s :chases }')).map(({ code }) => code),
  jsonReply: (db, origin) =>
    values(db, remoteFunction(`${origin}/reply.json`, 'json "$.items[*]" :: "$.n" "xs:integer"')),
  xmlReply: (db, origin) => values(db, remoteFunction(`${origin}/reply.xml`, 'xml "/items/item" :: "@n" "xs:integer"')),
  xquery: (db, origin) =>
    values(
      db,
      remoteFunction(`${origin}/reply.xml`, 'xml "/items" :: "sum(for $i in item return $i/@n)" "xs:integer"'),
    ),
  service: (db, origin) => values(db, `SELECT ?o { SERVICE <${origin}/results.srj> { ?s ?p ?o } }`),
  serviceXml: (db, origin) => values(db, `SELECT ?o { SERVICE <${origin}/results.srx> { ?s ?p ?o } }`),
};

/** What each feature gives, or the error that it throws. */
export async function tryFeatures(origin) {
  const outcomes = {};
  for (const [name, feature] of Object.entries(features)) {
    const db = await open(options);
    try {
      await db.loadText(data);
      outcomes[name] = await feature(db, origin);
    } catch (error) {
      outcomes[name] = error.stack;
    }
    await db.close();
  }
  return outcomes;
}
