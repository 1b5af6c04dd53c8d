import { TercetError } from '../terms/errors.js';
import { concatenate } from './bytes.js';
import { declaredEncoding, decodeLatin1, evidentEncoding, mayBeLatin1 } from './encoding.js';
import { countLineBreaks, parseError } from './parse-error.js';
import { openSource, type OpenSource, type Source, type SourceOptions } from './source.js';

export interface DecodeOptions {
  /** The encoding of a file that has no byte-order mark. By default, what an XML declaration says, or else UTF-8. */
  readonly encoding?: string;
  /** What becomes of a line that is not UTF-8: it is read as Latin-1, or reported here and left blank. */
  readonly invalidLine?: 'latin1' | ((error: TercetError) => void);
  /** Told of the first line that is read as Latin-1, which is a guess. */
  readonly onGuess?: (warning: TercetError) => void;
}

const LF = 0x0a;
const CR = 0x0d;
/** A longer line is passed on in parts, so that a file without line breaks still streams. */
const LONGEST_WHOLE_LINE = 16 * 1024 * 1024;

/** The whole text of a source, such as a query file, with LF for its line breaks. */
export async function readText(source: Source, options: SourceOptions & DecodeOptions = {}): Promise<string> {
  const opened = await openSource(source, options);
  try {
    let text = '';
    for await (const chunk of decode(opened, options)) text += chunk;
    return text.replace(/\r\n?/g, '\n');
  } finally {
    await opened.bytes.close();
  }
}

/** The start of a source as text, good enough to recognise its format by. */
export function previewText({ bytes: { head } }: OpenSource): string {
  const encoding = evidentEncoding(head);
  return new TextDecoder(encoding?.startsWith('utf-16') ? encoding : 'utf-8').decode(head);
}

/** A source's text, in chunks that end where lines do. No byte is ever replaced with U+FFFD. */
export async function* decode(source: OpenSource, options: DecodeOptions): AsyncIterable<string> {
  const { bytes, name: file } = source;
  const encoding = encodingOf(source, options);
  const strict = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  const decodeStrictly = (part: Uint8Array): string =>
    encoding === 'windows-1252' ? decodeLatin1(part) : strict.decode(part);
  const units = new CodeUnits(encoding);
  let line = 1;
  let hasGuessed = false;

  function decodeLine(part: Uint8Array): string {
    try {
      return decodeStrictly(part);
    } catch (cause) {
      if (options.invalidLine === 'latin1' && encoding === 'utf-8' && mayBeLatin1(part)) {
        const guess = 'Text that is not UTF-8 is read as Windows-1252. If the file has another encoding, give it';
        if (!hasGuessed) options.onGuess?.(parseError(guess, { file, line }));
        hasGuessed = true;
        return decodeLatin1(part);
      }
      const damaged = new TextDecoder(encoding).decode(part);
      const at = damaged.indexOf('\ufffd');
      const context = damaged.slice(Math.max(0, at - 20), at).trimStart();
      const reason =
        `The bytes ${context ? `after "${context}"` : 'that start the line'} are not ${encoding.toUpperCase()}. ` +
        'Save the file as UTF-8, or give its encoding, such as windows-1252';
      const error = parseError(reason, { file, line, column: at + 1, cause });
      if (typeof options.invalidLine !== 'function') throw error;
      options.invalidLine(error);
      return damaged.slice(damaged.search(/[\r\n]*$/));
    }
  }

  let atStart = true;
  for await (const part of units.wholeLines(bytes)) {
    let text = '';
    try {
      text = decodeStrictly(part);
      line += countLineBreaks(text);
    } catch {
      for (const bytesOfLine of units.lines(part)) {
        const decoded = decodeLine(bytesOfLine);
        line += countLineBreaks(decoded);
        text += decoded;
      }
    }
    yield atStart ? text.replace(/^\ufeff+/, '') : text;
    atStart = false;
  }
}

function encodingOf({ bytes: { head }, name: file, wasText }: OpenSource, options: DecodeOptions): string {
  if (wasText) return 'utf-8';
  const label = evidentEncoding(head) ?? options.encoding ?? declaredEncoding(head) ?? 'utf-8';
  try {
    return new TextDecoder(label).encoding;
  } catch (cause) {
    const reason = `The encoding ${label} is not supported. Save the file as UTF-8`;
    throw label === options.encoding
      ? new TercetError('USAGE', `${reason}.`, { cause })
      : parseError(reason, { file, line: 1, cause });
  }
}

/** Finds line breaks in bytes that are not yet decoded. */
class CodeUnits {
  private readonly width: number;
  private readonly bigEndian: boolean;

  constructor(encoding: string) {
    this.width = encoding.startsWith('utf-16') ? 2 : 1;
    this.bigEndian = encoding === 'utf-16be';
  }

  /** Cuts a stream anew, so that no line and no CRLF is split between chunks. Each is lent until the next. */
  async *wholeLines(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
    let pending: Uint8Array[] = [];
    let length = 0;
    let room = new Uint8Array(0);
    for await (const chunk of chunks) {
      const end = this.lastCut(chunk, length % this.width, length > LONGEST_WHOLE_LINE);
      if (end > 0) {
        if (length > 0 && room.length < length + end) room = new Uint8Array(length + end + (end >> 2));
        yield concatenate([...pending, chunk.subarray(0, end)], room);
        pending = [];
        length = 0;
      }
      if (end < chunk.length) pending.push(new Uint8Array(chunk.subarray(end)));
      length += chunk.length - end;
    }
    if (length > 0) yield concatenate(pending);
  }

  *lines(bytes: Uint8Array): Iterable<Uint8Array> {
    let start = 0;
    for (let at = 0; at < bytes.length; at += this.width) {
      if (this.endsLine(bytes, at)) yield bytes.subarray(start, (start = at + this.width));
    }
    if (start < bytes.length) yield bytes.subarray(start);
  }

  /** Where the chunk's last whole line ends, or else 0. Its first whole unit starts at `first`. */
  private lastCut(chunk: Uint8Array, first: number, orAtSpace: boolean): number {
    const { width } = this;
    for (let at = chunk.length - width - ((chunk.length - first) % width); at >= first; at -= width) {
      if (this.endsLine(chunk, at) || (orAtSpace && this.unit(chunk, at) === 0x20)) return at + width;
    }
    return 0;
  }

  /** A CR with nothing after it may yet be the start of a CRLF. */
  private endsLine(bytes: Uint8Array, at: number): boolean {
    const unit = this.unit(bytes, at);
    const next = at + this.width;
    return unit === LF || (unit === CR && next + this.width <= bytes.length && this.unit(bytes, next) !== LF);
  }

  private unit(bytes: Uint8Array, at: number): number {
    if (this.width === 1) return bytes[at];
    return this.bigEndian ? (bytes[at] << 8) | bytes[at + 1] : bytes[at] | (bytes[at + 1] << 8);
  }
}
