// Uses the package as an ES module, on disk, and says which other packages were loaded on the way.
import { Session } from 'node:inspector';
import { open } from 'tercet';
import { chem } from 'tercet/chem';

function loadedPackages() {
  const names = new Set();
  const session = new Session();
  session.connect();
  session.on('Debugger.scriptParsed', ({ params }) => names.add(/.*node_modules\/([^/]+)/.exec(params.url)?.[1]));
  session.post('Debugger.enable');
  session.disconnect();
  return [...names].filter(Boolean).sort();
}

const atImport = loadedPackages();
const db = await open('app.db', { plugins: [chem()] });
await db.update('INSERT DATA { <urn:a> <urn:p> "CCO" }');
const [{ plain }] = await db.select('SELECT ?plain { ?s ?p ?plain }');
const afterPlainQuery = loadedPackages();
const [{ formula }] = await db.select('SELECT (chem:formula(?o) AS ?formula) { ?s ?p ?o }');
await db.close();
console.log(
  JSON.stringify({ answers: [plain.value, formula.value], atImport, afterPlainQuery, atEnd: loadedPackages() }),
);
