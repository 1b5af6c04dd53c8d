import type { Quad } from '@rdfjs/types';
import { readQuads, type ReadOptions } from '../../src/io/read.js';
import type { Source } from '../../src/io/source.js';
import { spellQuad } from '../support/rdf.js';

export async function read(source: Source, options?: ReadOptions): Promise<Quad[]> {
  const chunks = [];
  for await (const chunk of readQuads(source, options)) chunks.push(chunk);
  return chunks.flat();
}

export async function joined(pieces: AsyncIterable<string>): Promise<string> {
  let text = '';
  for await (const piece of pieces) text += piece;
  return text;
}

/** A stream that gives the bytes a few at a time. */
export async function* trickle(bytes: Uint8Array, size = 1): AsyncIterable<Uint8Array> {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

export const distinct = (quads: Quad[]): Quad[] => [...new Map(quads.map((quad) => [spellQuad(quad), quad])).values()];

/** What a source holds, as lines of N-Quads without their full stops. */
export const lines = async (source: Source, options?: ReadOptions): Promise<string[]> =>
  (await read(source, options)).map((quad) => spellQuad(quad));
