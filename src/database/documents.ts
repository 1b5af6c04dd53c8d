/** Reads files and URLs as quads, with the database's formats and within what it may reach. */
import { fileWithin } from '#files';
import type { Quad } from '@rdfjs/types';
import { chunksOf } from '../io/bytes.js';
import { rdfFormats } from '../io/formats.js';
import { readQuads, type ReadOptions } from '../io/read.js';
import type { Source } from '../io/source.js';
import { TercetError } from '../terms/errors.js';
import type { Environment } from './environment.js';
import { requestFailure } from './network.js';

/** A source that the caller named, and so may be anywhere. */
export function readSource(source: Source, options: ReadOptions, environment: Environment): AsyncIterable<Quad[]> {
  const location = typeof source === 'string' ? source : source instanceof URL ? source.href : '';
  if (/^https?:\/\//i.test(location)) return readUrl(location, true, options, environment);
  return read(source, options, environment);
}

/** A document that query text named, and so must be in the `files` folders or on an allowed origin. */
export function readNamed(iri: string, options: ReadOptions, environment: Environment): AsyncIterable<Quad[]> {
  return /^file:/i.test(iri) ? readListedFile(iri, options, environment) : readUrl(iri, false, options, environment);
}

async function* readListedFile(iri: string, options: ReadOptions, environment: Environment): AsyncIterable<Quad[]> {
  const path = await fileWithin(iri, environment.options.files ?? []);
  if (path === undefined) {
    throw new TercetError('NETWORK', `${iri} may not be read: open the database with its folder in the files option.`);
  }
  yield* read(path, { baseIRI: iri, ...options }, environment);
}

async function* readUrl(
  location: string,
  trusted: boolean,
  options: ReadOptions,
  environment: Environment,
): AsyncIterable<Quad[]> {
  const { signal } = options;
  const types = [...rdfFormats, ...environment.extensions.formats].flatMap(({ mediaTypes }) => mediaTypes.slice(0, 1));
  const accept = [...types, '*/*;q=0.1'].join(', ');
  const { response, url } = await environment.network.get(location, { accept, signal, trusted });

  async function* body(): AsyncIterable<Uint8Array> {
    try {
      if (response.body) yield* chunksOf(response.body);
    } catch (error) {
      throw requestFailure(url, error, signal);
    }
  }

  const mediaType = response.headers.get('content-type') ?? undefined;
  yield* read(body(), { ...options, name: url, mediaType, baseIRI: options.baseIRI ?? url }, environment);
}

function read(source: Source, options: ReadOptions, { extensions, network }: Environment): AsyncIterable<Quad[]> {
  const loadDocument = async (url: string): Promise<unknown> => {
    const { signal } = options;
    const { response } = await network.get(url, { accept: 'application/ld+json, application/json', signal });
    return response.json().catch((error: unknown) => Promise.reject(requestFailure(url, error, signal)));
  };
  return readQuads(source, { ...options, formats: extensions.formats, loadDocument });
}
