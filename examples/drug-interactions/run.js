import { readFileSync } from 'node:fs';
import { namedNode, open, quad } from 'tercet';
import { serve } from '../serve.js';
import { makeCatalogue } from './data.js';
import { drugRoutes } from './service.js';

const read = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');
const term = (name) => namedNode(`http://example.org/drugs#${name}`);

const catalogue = makeCatalogue({ drugs: 120, transporters: 113 });
const service = await serve(drugRoutes(catalogue));
const db = await open({ network: [service.origin], prefixes: { api: `${service.origin}/` } });
try {
  const stock = catalogue.drugs.slice(0, 80);
  await db.add(stock.map(({ id }) => quad(term('pharmacy'), term('stocks'), namedNode(`urn:drug:${id}`))));

  const rows = await db.select(read('functions.rq') + read('query.rq'));
  console.log('All the drugs, proteins and scores are made up.\n');
  for (const { first, second, score, protein, functions, bothInStock } of rows) {
    const pair = `${first.value} + ${second.value}${bothInStock.value === 'true' ? ' (in stock)' : ''}`;
    console.log(`${Number(score.value).toFixed(2)}  ${pair.padEnd(46)}  ${protein.value}: ${functions.value}`);
  }
  console.log(`\nRequests: ${JSON.stringify(service.requests)}`);
} finally {
  await db.close();
  service.close();
}
