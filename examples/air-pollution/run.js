import { readFileSync } from 'node:fs';
import { open } from 'tercet';
import { serve } from '../serve.js';
import { visits, weeks } from './data.js';

function pearson(rows) {
  const mean = (of) => rows.reduce((sum, row) => sum + of(row), 0) / rows.length;
  const covariance = (a, b) => mean((row) => row[a] * row[b]) - mean((row) => row[a]) * mean((row) => row[b]);
  return covariance('x', 'y') / Math.sqrt(covariance('x', 'x') * covariance('y', 'y'));
}

const service = await serve({
  '/air': (parameters) => ({ days: weeks[parameters.get('week') - 1].days.map((pm25) => ({ pm25 })) }),
  '/pearson': (parameters) => ({ r: pearson(JSON.parse(parameters.get('rows'))) }),
});
const db = await open({ network: [service.origin], prefixes: { api: `${service.origin}/` } });
try {
  const triples = visits.map(({ diagnosis, week }) => `[] :diagnosis "${diagnosis}" ; :week ${week} .`);
  await db.loadText(`PREFIX : <http://example.org/health#>\n${triples.join('\n')}`, { format: 'ttl' });

  const rows = await db.select(readFileSync(new URL('query.rq', import.meta.url), 'utf8'));
  console.log('All the visits and readings are made up.\n');
  for (const { diagnosis, r, total } of rows) {
    console.log(`${diagnosis.value.padEnd(10)}  r = ${Number(r.value).toFixed(3).padStart(6)}  ${total.value} visits`);
  }
  console.log(`\nRequests: ${JSON.stringify(service.requests)}`);
} finally {
  await db.close();
  service.close();
}
