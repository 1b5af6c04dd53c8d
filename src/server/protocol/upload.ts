/** The RDF that a client sends to the graph store. */
import type { DefaultGraph, NamedNode, Quad } from '@rdfjs/types';
import type { Connection } from '../../database/connection.js';
import { Database } from '../../database/database.js';
import { readSource } from '../../database/documents.js';
import { readQuads } from '../../io/read.js';
import { findFormat, nQuads, rdfFormats, trig } from '../../io/formats.js';
import type { ReadOptions } from '../../io/read.js';
import { toNTriples } from '../../terms/n-triples.js';
import { charsetOf, mediaTypeOf, readBytes } from '../http/body.js';
import { HttpError } from '../http/errors.js';
import type { Exchange } from '../http/exchange.js';

export interface UploadedFile extends Pick<ReadOptions, 'name' | 'format' | 'mediaType' | 'encoding'> {
  readonly bytes: Uint8Array;
}

/** Whether the body's format is one made for several graphs. */
export function holdsDataset(exchange: Exchange): boolean {
  return findFormat([trig, nQuads], mediaTypeOf(exchange)) !== undefined;
}

export async function readUpload(exchange: Exchange): Promise<UploadedFile[]> {
  const type = mediaTypeOf(exchange);
  if (type === 'multipart/form-data') return readParts(exchange);
  const formats = [...rdfFormats, ...Database.environmentOf(exchange.db).extensions.formats];
  // Plain text was the media type of N-Triples.
  const format = type === '' || type === 'text/plain' ? undefined : type;
  if (format && !findFormat(formats, format)) {
    const known = formats.flatMap(({ mediaTypes }) => mediaTypes.slice(0, 1)).join(', ');
    throw new HttpError(415, `Cannot read ${format}. The Content-Type can be ${known} or multipart/form-data.`);
  }
  return [{ bytes: await readBytes(exchange, exchange.options.maxBody), format, encoding: charsetOf(exchange) }];
}

async function readParts(exchange: Exchange): Promise<UploadedFile[]> {
  const headers = { 'Content-Type': exchange.request.headers['content-type'] ?? '' };
  const body = new Response(await readBytes(exchange, exchange.options.maxBody), { headers });
  const form = await body.formData().catch(() => {
    throw new HttpError(400, 'The multipart body is malformed.');
  });
  return Promise.all(
    [...form.values()].map(async (part) =>
      typeof part === 'string'
        ? { bytes: Buffer.from(part) }
        : { bytes: new Uint8Array(await part.arrayBuffer()), name: part.name, mediaType: part.type },
    ),
  );
}

/** Adds the files to one graph or, without one, to the graphs that they name. */
export async function loadUpload(
  files: readonly UploadedFile[],
  target: Connection,
  graph: NamedNode | DefaultGraph | undefined,
  { db, url, signal }: Exchange,
): Promise<void> {
  const baseIRI = graph?.value || `${url.origin}/store`;

  async function* quads(): AsyncIterable<Quad> {
    for (const { bytes, ...file } of files) {
      const options = { ...file, baseIRI, signal };
      for await (const chunk of readSource(readQuads, bytes, options, Database.environmentOf(db))) {
        const stray =
          graph && chunk.find((quad) => quad.graph.termType !== 'DefaultGraph' && !quad.graph.equals(graph));
        if (stray) {
          const other = toNTriples(stray.graph);
          throw new HttpError(400, `The body names another graph, ${other}. POST a dataset to /store itself.`);
        }
        yield* chunk;
      }
    }
  }
  await target.load(quads(), { graph, signal });
}
