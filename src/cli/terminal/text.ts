import stringWidth from 'string-width';
import { hexCode } from '../../common/wording.js';

/** Control characters can move the cursor or retitle the window, and bidirectional ones reorder what follows. */
const UNSAFE = /(?![\t\n]|\r\n)[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;
const PRINTABLE_ASCII = /^[ -~]*$/;
const MOST_MEASURED = 2048;

/** Text that a terminal will only show. Tabs and line breaks stay. */
export function harmless(text: string): string {
  return text.replace(UNSAFE, (character) => `\\u${hexCode(character)}`);
}

/** How many columns of a terminal the text takes. Past any terminal's width that is a guess, since measuring is slow. */
export function widthOf(text: string): number {
  if (PRINTABLE_ASCII.test(text)) return text.length;
  return stringWidth(text.slice(0, MOST_MEASURED)) + Math.max(0, text.length - MOST_MEASURED);
}

/** The text, or as much of one end of it as fits beside an ellipsis. */
export function fitted(text: string, width: number, keep: 'start' | 'end'): string {
  if (widthOf(text) <= width) return text;
  // Few characters are longer than four code units for each column, and values can be megabytes long.
  const characters = keep === 'start' ? [...text.slice(0, 4 * width)] : [...text.slice(-4 * width)].reverse();
  let room = width - 1;
  const kept = characters.filter((character) => (room -= widthOf(character)) >= 0);
  return keep === 'start' ? `${kept.join('')}…` : `…${kept.reverse().join('')}`;
}

/** How long ago a `performance.now()` was. */
export function elapsedSince(start: number): string {
  const milliseconds = performance.now() - start;
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toFixed(1)} s`;
  return `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;
}
