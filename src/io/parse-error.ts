import { TercetError, type ErrorDetails } from '../terms/errors.js';

/** An error in a file, whose message starts with the place, as in `data.ttl, line 3: …`. */
export function parseError(reason: string, details: ErrorDetails, code: 'PARSE' | 'LIMIT' = 'PARSE'): TercetError {
  const { file, line, column } = details;
  const place = [file, line && `line ${line}`, column && `column ${column}`].filter(Boolean).join(', ');
  const sentence = /[.?]$/.test(reason) ? reason : `${reason}.`;
  return new TercetError(code, place ? `${place}: ${sentence}` : sentence, details);
}

/** How many lines end in the text, whether by LF, CRLF or CR. */
export function countLineBreaks(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  for (let at = text.indexOf('\r'); at >= 0; at = text.indexOf('\r', at + 1)) if (text[at + 1] !== '\n') count++;
  return count;
}

/** Each line of the text, with its line break. */
export function splitLines(text: string): string[] {
  return text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
}
