import type { Quad } from '@rdfjs/types';
import { JsonLdParser } from 'jsonld-streaming-parser';
import type { FileInput } from '../file-format.js';

export async function* readJsonLd(input: FileInput): AsyncIterable<Quad[]> {
  let text = '';
  for await (const chunk of input.text()) text += chunk;
  const parser = new JsonLdParser({
    dataFactory: input.factory,
    baseIRI: input.baseIRI,
    documentLoader: { load: (url) => input.loadDocument(url) as Promise<never> },
  });
  const quads: Quad[] = [];
  await new Promise((resolve, reject) => {
    parser
      .on('data', (quad: Quad) => quads.push(quad))
      .on('error', reject)
      .on('end', resolve)
      .end(text);
  });
  yield quads;
}
