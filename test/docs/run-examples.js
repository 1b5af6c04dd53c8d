// Runs the blocks that standard input lists by page, in the current folder, and writes what came of each to a file.
import { writeFileSync } from 'node:fs';
import { json } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { format } from 'node:util';
import * as tercet from 'tercet';
import { chem } from 'tercet/chem';

const outcomes = {};
const ex = 'http://example.org/';

// What a page may take as given, besides its `db`.
Object.assign(globalThis, tercet, { chem });
globalThis.fetch = (url) => Promise.reject(new Error(`An example asked for ${url}.`));

async function run({ language, code, file }, db) {
  if (language === 'sparql') {
    const findings = await db.check(code);
    return findings.filter((finding) => ['syntax', 'call', 'view'].includes(finding.code));
  }
  const { default: exported } = await import(pathToFileURL(file));
  if (file === 'tercet.config.js') await (await tercet.open(exported)).close();
  return [];
}

for (const blocks of await json(process.stdin)) {
  const db = (globalThis.db = await tercet.open({ plugins: [chem()], prefixes: { '': ex, ex } }));
  await db.load('data.ttl');
  await db.load('sources.ttl');
  for (const block of blocks) {
    const outcome = (outcomes[block.place] = { printed: '' });
    console.log = (...values) => (outcome.printed += `${format(...values)}\n`);
    outcome.faults = await run(block, db).catch((error) => [error.stack]);
  }
  await db.close();
}
writeFileSync('outcomes.json', JSON.stringify(outcomes));
