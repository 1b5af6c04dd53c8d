import type { Quad } from '@rdfjs/types';
import type { TercetError } from '../../terms/errors.js';
import type { FileInput } from '../file-format.js';
import { countLineBreaks, splitLines } from '../parse-error.js';
import { N3Parser, type N3Error, type Syntax } from './n3-parser.js';

export function readTurtleFamily(input: FileInput, syntax: Syntax): AsyncIterable<Quad[]> {
  return syntax === 'N-Triples' || syntax === 'N-Quads' ? readLines(input, syntax) : readDocument(input, syntax);
}

async function* readDocument(input: FileInput, syntax: Syntax): AsyncIterable<Quad[]> {
  const parser = new N3Parser(input, syntax);
  const checked = (quads: Quad[]): Quad[] => {
    if (parser.error) throw explain(parser.error, input, syntax);
    return quads;
  };
  for await (const text of input.text()) yield checked(parser.write(text));
  yield checked(parser.end());
}

/** Lines stand alone, so each chunk is a document, and a chunk that fails can be read again line by line. */
async function* readLines(input: FileInput, syntax: Syntax): AsyncIterable<Quad[]> {
  const parse = (text: string): Quad[] | N3Error => {
    const parser = new N3Parser(input, syntax);
    const quads = parser.write(text).concat(parser.end());
    return parser.error ?? quads;
  };
  const parseLine = (text: string, line: number): Quad[] => {
    const result = parse(text);
    if (Array.isArray(result)) return result;
    input.skip(explain(result, input, syntax, line));
    return [];
  };

  let firstLine = 1;
  let unfinished = '';
  const parseChunk = (text: string): Quad[] => {
    const result = parse(text);
    const quads = Array.isArray(result)
      ? result
      : splitLines(text).flatMap((line, index) => parseLine(line, firstLine + index));
    firstLine += countLineBreaks(text);
    return quads;
  };
  for await (const text of input.text({ invalidLine: 'skip' })) {
    unfinished += text;
    if (!text.endsWith('\n') && !text.endsWith('\r')) continue;
    yield parseChunk(unfinished);
    unfinished = '';
  }
  yield parseChunk(unfinished);
}

function explain(error: N3Error, input: FileInput, syntax: Syntax, line = error.context.line): TercetError {
  const { token, previousToken } = error.context;
  if (token?.type === 'eof') {
    const what = syntax.startsWith('N-') ? 'line' : 'file';
    const reason = `The ${what} ends in the middle of a statement: it is cut short, or lacks a closing "." or bracket`;
    return input.error(reason, { line: what === 'file' ? (previousToken?.line ?? line) : line, cause: error });
  }
  const reason = reasonFor(error, syntax) + otherFormat(error, syntax);
  return input.error(reason, { line, column: token && token.start + 1, cause: error });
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
