import type { Quad } from '@rdfjs/types';
import { TercetError } from '../terms/errors.js';
import { toNTriples } from '../terms/n-triples.js';
import type { Chunks } from './chunks.js';
import { findFormat, jsonLd, listFormats, nQuads, nTriples, trig, turtle, type FormatNames } from './formats.js';
import type { Prefixes } from './writers/abbreviator.js';
import { writeJsonLd } from './writers/json-ld.js';
import { writeNQuads } from './writers/n-quads.js';
import { writeTriG } from './writers/turtle.js';

export interface WriteOptions {
  /** A media type or an extension. */
  readonly format: string;
  /** For Turtle and TriG. Only those that are used are declared. */
  readonly prefixes?: Prefixes;
}

export interface QuadFormat extends FormatNames {
  readonly hasGraphs: boolean;
  write(chunks: Chunks<Quad>, prefixes?: Prefixes): AsyncIterable<string>;
}

export const quadFormats: readonly QuadFormat[] = [
  { ...turtle, hasGraphs: false, write: writeTriG },
  { ...trig, hasGraphs: true, write: writeTriG },
  { ...nTriples, hasGraphs: false, write: writeNQuads },
  { ...nQuads, hasGraphs: true, write: writeNQuads },
  { ...jsonLd, hasGraphs: true, write: writeJsonLd },
];

export function quadFormatCalled(key: string): QuadFormat {
  const format = findFormat(quadFormats, String(key));
  if (format) return format;
  throw new TercetError('USAGE', `Cannot write RDF as "${key}". The formats are ${listFormats(quadFormats)}.`);
}

/** Writes quads as text, a piece for each chunk. A named graph in a format that has none is a `USAGE` error. */
export function writeQuads(chunks: Chunks<Quad>, options: WriteOptions): AsyncIterable<string> {
  const format = quadFormatCalled(options.format);
  return format.write(format.hasGraphs ? chunks : refusingGraphs(chunks, format), options.prefixes);
}

async function* refusingGraphs(chunks: Chunks<Quad>, { name }: QuadFormat): AsyncIterable<readonly Quad[]> {
  for await (const quads of chunks) {
    const named = quads.find(({ graph }) => graph.termType !== 'DefaultGraph');
    if (named) {
      const graph = toNTriples(named.graph);
      const message = `${name} cannot hold the named graph ${graph}. Use TriG, N-Quads or JSON-LD, or choose one graph.`;
      throw new TercetError('USAGE', message);
    }
    yield quads;
  }
}
