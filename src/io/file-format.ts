import type { DataFactory, Quad } from '@rdfjs/types';
import type { TercetError } from '../terms/errors.js';
import type { QuadChunk } from '../terms/numbered-quads.js';

/** A kind of file that `load` can read. Plugins bring their own. */
export interface FileFormat {
  /** As people call it: `Turtle`. */
  readonly name: string;
  /** In lower case, the preferred one first. */
  readonly mediaTypes: readonly string[];
  /** In lower case, without the dot. */
  readonly extensions: readonly string[];
  /** Whether a file that starts with this text is surely of this format, whatever its name. */
  recognize?(start: string): boolean;
  /** The file's quads, some hundreds or thousands at a time. */
  read(input: FileInput): AsyncIterable<Quad[]>;
  /** @internal The same for a load, which needs no objects for quads. */
  scan?(input: FileInput): AsyncIterable<QuadChunk>;
}

/** The file that a format reads, already decompressed. Take either its `text` or its `bytes`, once. */
export interface FileInput {
  /** Its path or URL, if it has one. */
  readonly name: string | undefined;
  readonly baseIRI: string | undefined;
  /** Makes terms. Its blank nodes belong to this load alone. */
  readonly factory: DataFactory<Quad>;
  /** Whether the caller wants bad records skipped. */
  readonly lenient: boolean;
  /**
   * The text, without a byte-order mark, in chunks that end where lines do. Line breaks are as in the file. A line that
   * is not UTF-8 is an error, unless `invalidLine` says to read it as Latin-1 where it may be that, or to `skip`
   * it and leave it blank.
   */
  text(options?: { readonly invalidLine?: 'latin1' | 'skip' }): AsyncIterable<string>;
  bytes(): AsyncIterable<Uint8Array>;
  /** A `PARSE` error that names this file and the place. */
  error(reason: string, place?: { line?: number; column?: number; cause?: unknown }): TercetError;
  /** Reports a bad record that the format can read past. Throws the error unless the load is lenient. */
  skip(error: TercetError): void;
  /** Fetches JSON that the file refers to, if the network may be used. */
  loadDocument(url: string): Promise<unknown>;
}
