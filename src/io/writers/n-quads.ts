import type { Quad } from '@rdfjs/types';
import type { Chunks } from '../chunks.js';
import { spell } from './spell.js';

/** Canonical N-Quads, which is N-Triples as long as there is no named graph. */
export async function* writeNQuads(chunks: Chunks<Quad>): AsyncIterable<string> {
  for await (const quads of chunks) {
    let text = '';
    for (const { subject, predicate, object, graph } of quads) {
      const end = graph.termType === 'DefaultGraph' ? ' .\n' : ` ${spell(graph)} .\n`;
      text += `${spell(subject)} ${spell(predicate)} ${spell(object)}${end}`;
    }
    if (text) yield text;
  }
}
