import type { FileFormat, FileInput } from './file-format.js';

/** What a format is called, for finding it by a media type, an extension or its name. */
export type FormatNames = Pick<FileFormat, 'name' | 'mediaTypes' | 'extensions'>;

/** Finds a format by a media type (parameters are ignored), an extension (with or without its dot) or its name. */
export function findFormat<Format extends FormatNames>(formats: readonly Format[], key: string): Format | undefined {
  const wanted = key.split(';')[0].trim().toLowerCase();
  const extension = wanted.replace(/^\.|\.gz$/g, '');
  const letters = (name: string): string => name.toLowerCase().replace(/[^a-z0-9]/g, '');
  return formats.find(
    ({ name, mediaTypes, extensions }) =>
      mediaTypes.includes(wanted) || extensions.includes(extension) || letters(name) === letters(wanted),
  );
}

/** The formats, listed for an error message. */
export function listFormats(formats: readonly FormatNames[]): string {
  return formats.map(({ name, extensions }) => `${extensions[0]} (${name})`).join(', ');
}

/** Loads a parser when a file first needs it. */
function lazily<Chunk>(
  load: (input: FileInput) => Promise<AsyncIterable<Chunk>>,
): (input: FileInput) => AsyncIterable<Chunk> {
  return async function* (input) {
    yield* await load(input);
  };
}

function withN3(syntax: 'Turtle' | 'TriG' | 'N-Triples' | 'N-Quads' | 'any'): Pick<FileFormat, 'read' | 'scan'> {
  return {
    read: lazily(async (input) => (await import('./readers/turtle-family.js')).readTurtleFamily(input, syntax)),
    scan: lazily(async (input) => (await import('./readers/turtle-family.js')).scanTurtleFamily(input, syntax)),
  };
}

export const turtle: FileFormat = {
  name: 'Turtle',
  mediaTypes: ['text/turtle', 'application/x-turtle', 'application/turtle', 'text/n3'],
  extensions: ['ttl', 'n3'],
  ...withN3('Turtle'),
};

export const trig: FileFormat = {
  name: 'TriG',
  mediaTypes: ['application/trig', 'application/x-trig'],
  extensions: ['trig'],
  ...withN3('TriG'),
};

export const nTriples: FileFormat = {
  name: 'N-Triples',
  mediaTypes: ['application/n-triples'],
  extensions: ['nt'],
  ...withN3('N-Triples'),
};

export const nQuads: FileFormat = {
  name: 'N-Quads',
  mediaTypes: ['application/n-quads', 'text/x-nquads'],
  extensions: ['nq'],
  ...withN3('N-Quads'),
};

/** The four above at once, for a file whose start does not tell them apart. */
export const turtleFamily: FileFormat = { name: 'Turtle', mediaTypes: [], extensions: [], ...withN3('any') };

export const rdfXml: FileFormat = {
  name: 'RDF/XML',
  mediaTypes: ['application/rdf+xml', 'application/xml', 'text/xml'],
  extensions: ['rdf', 'owl', 'rdfs', 'xml'],
  read: lazily(async (input) => (await import('./readers/rdf-xml.js')).readRdfXml(input)),
};

export const jsonLd: FileFormat = {
  name: 'JSON-LD',
  mediaTypes: ['application/ld+json', 'application/json'],
  extensions: ['jsonld', 'json'],
  read: lazily(async (input) => (await import('./readers/json-ld.js')).readJsonLd(input)),
};

export const rdfFormats: readonly FileFormat[] = [turtle, trig, nTriples, nQuads, rdfXml, jsonLd];
