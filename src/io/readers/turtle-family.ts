import type { Quad } from '@rdfjs/types';
import type { TercetError } from '../../terms/errors.js';
import type { QuadChunk } from '../../terms/numbered-quads.js';
import { TOO_DEEP_TRIPLE } from '../../terms/term-key.js';
import type { FileInput } from '../file-format.js';
import { countLineBreaks, parseError, splitLines } from '../parse-error.js';
import { N3Parser, type N3Error, type Syntax } from './n3-parser.js';
import { inPieces } from './pieces.js';
import { Scanner } from './scanner/scanner.js';

export function readTurtleFamily(input: FileInput, syntax: Syntax): AsyncIterable<Quad[]> {
  return syntax.startsWith('N-') ? readLines(input, syntax) : readDocument(input, syntax);
}

/** The same quads and errors, several times as fast: N3.js is given only what the scanner leaves. */
export function scanTurtleFamily(input: FileInput, syntax: Syntax): AsyncIterable<QuadChunk> {
  return syntax.startsWith('N-') ? scanLines(input, syntax) : scanDocument(input, syntax);
}

async function* readDocument(input: FileInput, syntax: Syntax): AsyncIterable<Quad[]> {
  const parser = new N3Parser(input, syntax);
  for await (const text of inPieces(input.text(), ' ')) yield checked(parser.write(text), parser, input, syntax);
  yield checked(parser.end(), parser, input, syntax);
}

async function* scanDocument(input: FileInput, syntax: Syntax): AsyncIterable<QuadChunk> {
  const parser = new N3Parser(input, syntax, () => scanner.forget());
  const scanner: Scanner = new Scanner(input.factory, parser, syntax === 'any');
  const { text } = scanner;
  for await (const chunk of inPieces(input.text(), ' ')) {
    text.set(chunk);
    for (let at = 0; at < text.length;) {
      const scans = parser.isAtRest;
      const stop = scans ? scanner.scan(at, parser.graph) : at;
      if (stop > at) parser.skip(countLineBreaks(text.slice(at, stop)));
      // All that the scanner has looked at, so that no line is scanned twice.
      at = parser.isInLongToken ? text.length : text.endOfLine(scans ? scanner.at : at);
      scanner.add(checked(parser.write(text.slice(stop, at)), parser, input, syntax));
    }
    yield scanner.take();
  }
  yield checked(parser.end(), parser, input, syntax);
}

function checked(quads: Quad[], { error }: N3Parser, input: FileInput, syntax: Syntax): Quad[] {
  if (error) throw explain(error, input, syntax);
  return quads;
}

async function* readLines(input: FileInput, syntax: Syntax): AsyncIterable<Quad[]> {
  for await (const [text, firstLine] of wholeLines(input)) yield parseLines(text, firstLine, input, syntax);
}

async function* scanLines(input: FileInput, syntax: Syntax): AsyncIterable<QuadChunk> {
  const scanner = new Scanner(input.factory, undefined, syntax === 'N-Quads');
  const { text } = scanner;
  for await (const [chunk, firstLine] of wholeLines(input)) {
    text.set(chunk);
    const stop = scanner.scan(0);
    if (stop < text.length) {
      const line = firstLine + countLineBreaks(text.slice(0, stop));
      scanner.add(parseLines(text.slice(stop, text.length), line, input, syntax));
    }
    yield scanner.take();
  }
}

/** Chunks of text, each with the number of its first line. */
async function* wholeLines(input: FileInput): AsyncIterable<[string, number]> {
  let firstLine = 1;
  let unfinished = '';
  for await (const text of input.text({ invalidLine: 'skip' })) {
    unfinished += text;
    if (!text.endsWith('\n') && !text.endsWith('\r')) continue;
    yield [unfinished, firstLine];
    firstLine += countLineBreaks(unfinished);
    unfinished = '';
  }
  yield [unfinished, firstLine];
}

/** Lines stand alone, so any number of them are a document, and if that fails they can be read again one by one. */
function parseLines(lines: string, firstLine: number, input: FileInput, syntax: Syntax): Quad[] {
  const parse = (text: string): Quad[] | N3Error => {
    const parser = new N3Parser(input, syntax);
    const quads = parser.write(text).concat(parser.end());
    return parser.error ?? quads;
  };
  const whole = parse(lines);
  if (Array.isArray(whole)) return whole;
  return splitLines(lines).flatMap((line, index) => {
    const result = parse(line);
    if (Array.isArray(result)) return result;
    input.skip(explain(result, input, syntax, firstLine + index));
    return [];
  });
}

function explain(error: N3Error, input: FileInput, syntax: Syntax, line = error.context.line): TercetError {
  const { token, previousToken } = error.context;
  if (token?.type === 'eof') {
    const what = syntax.startsWith('N-') ? 'line' : 'file';
    const reason = `The ${what} ends in the middle of a statement: it is cut short, or lacks a closing "." or bracket`;
    return input.error(reason, { line: what === 'file' ? (previousToken?.line ?? line) : line, cause: error });
  }
  const place = { line, column: token && token.start + 1, cause: error };
  if (error.message.startsWith('Triple terms nested deeper'))
    return parseError(TOO_DEEP_TRIPLE, { ...place, file: input.name }, 'LIMIT');
  return input.error(reasonFor(error, syntax) + otherFormat(error, syntax), place);
}

/** A file may have the wrong extension, and show that only after the start by which its format was chosen. */
function otherFormat({ message, context: { token } }: N3Error, syntax: Syntax): string {
  const advise = (format: string): string => `. If the file is ${format}, give that as its format`;
  if (syntax === 'Turtle' && token?.type === '{') return advise('TriG');
  const hasFourthTerm =
    message.startsWith('Expected punctuation') && (token?.type === 'IRI' || token?.type === 'blank');
  if (syntax === 'N-Triples' && hasFourthTerm) return advise('N-Quads');
  const isAbbreviated = /^Unexpected "(?:[;,[(]|a"|@?prefix|[\w-]*:\w)/i.test(message);
  return syntax.startsWith('N-') && isAbbreviated ? advise('Turtle') : '';
}

/** N3.js's message, with the cause added where it gives only the symptom. */
function reasonFor({ message, context: { token, previousToken } }: N3Error, syntax: Syntax): string {
  const said = message.replace(/ on line \d+\.$/, '').replace(/^(.{160}).+/s, '$1…');
  if (said === 'Invalid IRI' && token) {
    if (syntax.startsWith('N-')) return `<${token.value}> is a relative IRI, which ${syntax} does not allow`;
    return `The relative IRI <${token.value}> cannot be resolved. Give a baseIRI, or write the IRI in full`;
  }
  if (said === 'Unexpected ""') return 'Unexpected invisible character, such as a no-break space or a byte-order mark';
  if (/^Unexpected "["']/.test(said)) return `${said}: the string is not closed, or has an invalid escape`;
  if (/^Unexpected "<(?!<)/.test(said))
    return `${said}: the IRI is not closed, or has a space or other illegal character`;
  // N3.js quotes the `id` of its own terms, which other factories' terms lack.
  if (said.includes('"undefined"')) {
    return said.replace('"undefined"', previousToken?.value ? `"${previousToken.value.slice(0, 80)}"` : 'the term');
  }
  return said;
}
