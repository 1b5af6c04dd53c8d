/** Comunica over an N3 store, in memory. */
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { QueryEngine } from '@comunica/query-sparql-rdfjs';
import { Store, StreamParser } from 'n3';
import { answerOf } from '../rdfjs-query.js';

export async function load({ file }) {
  const store = new Store();
  await pipeline(createReadStream(file), new StreamParser(), async (quads) => {
    for await (const quad of quads) store.addQuad(quad);
  });
  const engine = new QueryEngine();
  return { size: () => store.size, forms: { terms: (text) => answerOf(engine.query(text, { sources: [store] })) } };
}
