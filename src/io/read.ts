import type { Quad } from '@rdfjs/types';
import { messageOf, TercetError } from '../terms/errors.js';
import { isAbsoluteIri } from '../terms/iri.js';
import type { QuadChunk } from '../terms/numbered-quads.js';
import { copiesOf } from './bytes.js';
import { decode, previewText, type DecodeOptions } from './decode.js';
import { detectFormat } from './detect.js';
import type { FileFormat, FileInput } from './file-format.js';
import { findFormat, listFormats, rdfFormats, turtleFamily } from './formats.js';
import { parseError } from './parse-error.js';
import { ScopedFactory } from './scoped-factory.js';
import { openSource, throwIfAborted, type OpenSource, type Source, type SourceOptions } from './source.js';

export interface ReadOptions extends SourceOptions {
  /** A media type or an extension. By default it is taken from the name and the content. */
  readonly format?: string;
  /** The `Content-Type` that a server sent. Unlike `format` it is a hint, since servers often get it wrong. */
  readonly mediaType?: string;
  /** What relative IRIs resolve against. By default, a file's URL. */
  readonly baseIRI?: string;
  /** The encoding of a file that has no byte-order mark and is not UTF-8. */
  readonly encoding?: string;
  /** Starts the label of every blank node. By default it is random, so that each load has its own nodes. */
  readonly blankNodePrefix?: string;
  /** In line-based formats, skips the lines that are malformed and passes their errors to `onSkip`. */
  readonly lenient?: boolean;
  readonly onSkip?: (error: TercetError) => void;
  readonly onGuess?: DecodeOptions['onGuess'];
  /** The formats of plugins, which go before the built-in ones. */
  readonly formats?: readonly FileFormat[];
  /** Fetches and parses a remote JSON-LD context. Without it, one is refused. */
  readonly loadDocument?: (url: string) => Promise<unknown>;
}

/** Reads a file in any format, a chunk of quads at a time. A `PARSE` error may follow chunks that were fine. */
export function readQuads(source: Source, options: ReadOptions = {}): AsyncIterable<Quad[]> {
  return readWith((format, input) => format.read(input), source, options);
}

/** Like `readQuads`, but in whichever form the format gives fastest. */
export function scanQuads(source: Source, options: ReadOptions = {}): AsyncIterable<QuadChunk> {
  return readWith((format, input) => format.scan?.(input) ?? format.read(input), source, options);
}

async function* readWith<Chunk extends QuadChunk>(
  read: (format: FileFormat, input: FileInput) => AsyncIterable<Chunk>,
  source: Source,
  options: ReadOptions,
): AsyncIterable<Chunk> {
  const { formats = [], baseIRI, mediaType, lenient } = options;
  const given = options.format === undefined ? undefined : formatCalled(options.format, formats);
  if (baseIRI !== undefined && !isAbsoluteIri(baseIRI)) {
    throw new TercetError('USAGE', `The baseIRI must be an absolute IRI, and "${baseIRI}" is not.`);
  }
  const opened = await openSource(source, options);
  const file = opened.name;
  let format = given;
  try {
    format ??= detectFormat({ name: file, mediaType, lenient }, previewText(opened), formats);
    const chunks = read(format ?? turtleFamily, fileInput(opened, options));
    for await (const quads of chunks) {
      throwIfAborted(options.signal);
      if (quads.length > 0) yield quads;
    }
  } catch (cause) {
    if (cause instanceof RangeError && /string length/i.test(cause.message)) {
      throw new TercetError('LIMIT', `${file ?? 'The data'} has a term that is too long for a string.`, {
        file,
        cause,
      });
    }
    if (!(cause instanceof TercetError)) throw parseError(messageOf(cause), { file, cause });
    throw format || cause.code !== 'PARSE' ? cause : withUnknownFormat(cause, formats);
  } finally {
    await opened.bytes.close();
  }
}

function withUnknownFormat(cause: TercetError, extraFormats: readonly FileFormat[]): TercetError {
  const { message, file, line, column } = cause;
  const known = [...rdfFormats, ...extraFormats].map(({ extensions }) => extensions[0]).join(', ');
  const advice = `It was read as Turtle, since neither its name nor its start shows a format (${known}).`;
  return new TercetError('PARSE', `${message} ${advice}`, { file, line, column, cause });
}

function formatCalled(key: string, extraFormats: readonly FileFormat[]): FileFormat {
  const formats = [...extraFormats, ...rdfFormats];
  const format = findFormat(formats, String(key));
  if (format) return format;
  throw new TercetError('USAGE', `Cannot read the format "${key}". The formats are ${listFormats(formats)}.`);
}

function fileInput(source: OpenSource, options: ReadOptions): FileInput {
  const { name: file } = source;
  const { lenient = false, encoding, onGuess } = options;
  const skip = (error: TercetError): void => {
    if (!lenient) throw error;
    options.onSkip?.(error);
  };
  const refuse = (url: string): Promise<never> => {
    const message = `${file ?? 'The data'} needs ${url}, but the network is off. Allow it with the network option.`;
    return Promise.reject(new TercetError('NETWORK', message, { file }));
  };
  return {
    name: file,
    baseIRI: options.baseIRI ?? source.url,
    factory: new ScopedFactory(options.blankNodePrefix),
    lenient,
    text: ({ invalidLine } = {}) =>
      decode(source, { encoding, onGuess, invalidLine: invalidLine === 'skip' ? skip : invalidLine }),
    bytes: () => copiesOf(source.bytes),
    error: (reason, place) => parseError(reason, { ...place, file }),
    skip,
    loadDocument: options.loadDocument ?? refuse,
  };
}
