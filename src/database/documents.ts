/** Reads files and URLs as quads, with the database's formats and within what it may reach. */
import { fileWithin } from '#files';
import { displayUrl, type HttpRequest } from '../functions/http/request.js';
import { rdfFormats } from '../io/formats.js';
import type { ReadOptions } from '../io/read.js';
import type { Source } from '../io/source.js';
import { TercetError } from '../terms/errors.js';
import type { Environment } from './environment.js';

/** `readQuads` or `scanQuads`. */
type Reader<Chunk> = (source: Source, options: ReadOptions) => AsyncIterable<Chunk>;

/** A source that the caller named, and so may be anywhere. */
export function readSource<Chunk>(
  reader: Reader<Chunk>,
  source: Source,
  options: ReadOptions,
  environment: Environment,
): AsyncIterable<Chunk> {
  const location = typeof source === 'string' ? source : source instanceof URL ? source.href : '';
  if (!/^https?:\/\//i.test(location)) return read(reader, source, options, environment);
  return readUrl(reader, { caller: 'Loading', url: location, trusted: true, maxBytes: Infinity }, options, environment);
}

/** A document that query text named, and so must be in the `files` folders or on an allowed origin. */
export function readNamed<Chunk>(
  reader: Reader<Chunk>,
  iri: string,
  options: ReadOptions,
  environment: Environment,
): AsyncIterable<Chunk> {
  if (/^file:/i.test(iri)) return readListedFile(reader, iri, options, environment);
  return readUrl(reader, { caller: 'LOAD', url: iri }, options, environment);
}

async function* readListedFile<Chunk>(
  reader: Reader<Chunk>,
  iri: string,
  options: ReadOptions,
  environment: Environment,
): AsyncIterable<Chunk> {
  const path = await fileWithin(iri, environment.options.files ?? []);
  if (path === undefined) {
    throw new TercetError('NETWORK', `${iri} may not be read: open the database with its folder in the files option.`);
  }
  yield* read(reader, path, { baseIRI: iri, ...options }, environment);
}

export async function* readUrl<Chunk>(
  reader: Reader<Chunk>,
  request: Omit<HttpRequest, 'accept' | 'signal'>,
  options: ReadOptions,
  environment: Environment,
): AsyncIterable<Chunk> {
  const types = [...rdfFormats, ...environment.extensions.formats].flatMap(({ mediaTypes }) => mediaTypes.slice(0, 1));
  const accept = [...types, '*/*;q=0.1'].join(', ');
  const reply = await environment.http.send({ ...request, accept, signal: options.signal });
  const { url, mediaType, charset } = reply;
  const { baseIRI = url, encoding = charset } = options;
  try {
    yield* read(
      reader,
      reply.bytes(),
      { ...options, name: displayUrl(url), mediaType, baseIRI, encoding },
      environment,
    );
  } finally {
    reply.cancel();
  }
}

function read<Chunk>(
  reader: Reader<Chunk>,
  source: Source,
  options: ReadOptions,
  { extensions, http }: Environment,
): AsyncIterable<Chunk> {
  const loadDocument = async (url: string): Promise<unknown> => {
    const accept = 'application/ld+json, application/json';
    const reply = await http.send({ caller: 'Loading a JSON-LD context', url, accept, signal: options.signal });
    try {
      return JSON.parse(await reply.wholeText());
    } catch (error) {
      throw reply.blame(error);
    }
  };
  return reader(source, { ...options, formats: extensions.formats, loadDocument });
}
