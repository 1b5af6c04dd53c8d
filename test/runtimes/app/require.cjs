// Uses the package from CommonJS, with the database on a worker thread that indexes on further threads.
/* eslint-disable @typescript-eslint/no-require-imports -- This is the CommonJS user of the package. */
const { isMainThread, parentPort, Worker } = require('node:worker_threads');
const tercet = require('tercet');
const { chem } = require('tercet/chem');
const { connect, expose } = require('tercet/worker');

async function main() {
  const db = await connect(new Worker(__filename));
  const smiles = Array.from({ length: 2000 }, (_, i) => `[${i % 40}CH3][${Math.floor(i / 40)}OH]`);
  await db.loadText(smiles.join('\n'), { format: 'smi' });
  const rows = await db.select('SELECT ?c { ?c orchem:substructureSearch [ orchem:query "CO" ] }');
  await db.close();
  console.log(JSON.stringify({ hits: rows.length, isOneCopy: tercet.open === (await import('tercet')).open }));
}

if (isMainThread) main();
else {
  // Indexing goes on without a thread that can't start, so only this tells.
  const answered = new Set();
  process.on('worker', (thread) => thread.on('message', () => answered.add(thread)));
  expose(tercet.open({ plugins: [chem()] }), parentPort).then(() => {
    if (answered.size === 0) throw new Error('No indexing thread answered.');
  });
}
