/** quadstore on LevelDB, with its build of Comunica. First: npm install --no-save quadstore quadstore-comunica classic-level */
import { createReadStream } from 'node:fs';
import { ClassicLevel } from 'classic-level';
import { DataFactory, StreamParser } from 'n3';
import { Quadstore } from 'quadstore';
import { Engine } from 'quadstore-comunica';
import { answerOf } from '../rdfjs-query.js';

async function openStore(folder) {
  const store = new Quadstore({ backend: new ClassicLevel(folder), dataFactory: DataFactory });
  await store.open();
  return store;
}

function adapter(store) {
  const engine = new Engine(store);
  const query = (text) => answerOf(engine.query(text));
  return {
    size: async () => Number((await query('SELECT (COUNT(*) AS ?n) { ?s ?p ?o }'))[0].get('n').value),
    forms: { terms: query },
    close: () => store.close(),
  };
}

export async function load({ file, folder }) {
  const store = await openStore(folder);
  await store.putStream(createReadStream(file).pipe(new StreamParser()), { batchSize: 1000 });
  return adapter(store);
}

export const reopen = async ({ folder }) => adapter(await openStore(folder));
