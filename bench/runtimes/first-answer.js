/** Prints how long a new process takes from its import to its first answer, and how much of that went to the data. */
import { readFileSync } from 'node:fs';

const [name, file] = process.argv.slice(2);
const query = 'SELECT ?s ?o { ?s a ?o } LIMIT 1';

const engines = {
  async tercet() {
    const { open } = await import('tercet');
    return async (bytes) => {
      const db = await (file.endsWith('.bin') ? open(bytes) : open());
      if (!file.endsWith('.bin')) await db.load(bytes, { format: 'ttl' });
      return () => db.select(query);
    };
  },
  async oxigraph() {
    const { default: oxigraph } = await import('oxigraph');
    return (bytes) => {
      const store = new oxigraph.Store();
      store.load(bytes, { format: 'ttl', no_transaction: true, lenient: true });
      return () => store.query(query);
    };
  },
};

const bytes = readFileSync(file);
const start = performance.now();
const load = await engines[name]();
const imported = performance.now();
const ask = await load(bytes);
const loaded = performance.now();
if ((await ask()).length !== 1) throw new Error('The query found nothing.');
console.log(JSON.stringify({ total: performance.now() - start, data: loaded - imported }));
