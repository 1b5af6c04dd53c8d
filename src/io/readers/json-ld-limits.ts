/** What the JSON-LD library can't be given: it holds every value of a document, with the path that leads there. */
import { heapLimit } from '#heap';

/** Its work on a value grows with the value's depth. */
const MAX_DEPTH = 1000;

const BYTES_PER_CHARACTER = 3;
const BYTES_PER_VALUE = 500;
const BYTES_PER_LEVEL = 8;
const HEAP_SHARE = 0.8;
/** Any heap has room for this many bytes. */
const LITTLE_MEMORY = 8 * 1024 ** 2;

export interface Excess {
  readonly reason: string;
  readonly offset?: number;
}

const TOO_LARGE: Excess = {
  reason:
    'JSON-LD is read whole, and this document would fill the heap. Split it, load it as N-Quads, or raise --max-old-space-size',
};

function fits(bytes: number): boolean {
  return bytes <= LITTLE_MEMORY || bytes <= HEAP_SHARE * heapLimit();
}

/** For a text that is still arriving. */
export function excessOfLength(length: number): Excess | undefined {
  return fits(BYTES_PER_CHARACTER * length) ? undefined : TOO_LARGE;
}

/** The text need not be well-formed. */
export function excessOf(text: string): Excess | undefined {
  const marks = /["[\]{},]/g;
  let bytes = BYTES_PER_CHARACTER * text.length;
  for (let depth = 0; marks.test(text);) {
    const offset = marks.lastIndex - 1;
    const mark = text[offset];
    if (mark === '"') marks.lastIndex = endOfString(text, offset);
    else if (mark === ']' || mark === '}') depth--;
    else if (mark === ',' || ++depth <= MAX_DEPTH) bytes += BYTES_PER_VALUE + BYTES_PER_LEVEL * depth;
    else
      return {
        reason: `Brackets nest more than ${MAX_DEPTH} deep here, which is the limit. Flatten the document`,
        offset,
      };
  }
  return fits(bytes) ? undefined : TOO_LARGE;
}

const QUOTE_OR_ESCAPE = /["\\]/g;

function endOfString(text: string, start: number): number {
  for (QUOTE_OR_ESCAPE.lastIndex = start + 1; QUOTE_OR_ESCAPE.test(text); QUOTE_OR_ESCAPE.lastIndex++) {
    if (text[QUOTE_OR_ESCAPE.lastIndex - 1] === '"') return QUOTE_OR_ESCAPE.lastIndex;
  }
  return text.length;
}
