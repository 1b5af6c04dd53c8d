const SURROGATE = /[\ud800-\udfff]/;

/** Whether UTF-16 units and code points differ for this text, in their number or their order. */
function hasSurrogates(text: string): boolean {
  return SURROGATE.test(text);
}

/** How many UTF-16 units the code point at `index` takes. */
export function widthAt(text: string, index: number): number {
  return text.codePointAt(index)! > 0xffff ? 2 : 1;
}

export function codePointLength(text: string): number {
  if (!hasSurrogates(text)) return text.length;
  let length = 0;
  for (let index = 0; index < text.length; index += widthAt(text, index)) length++;
  return length;
}

/** `slice`, counting in code points. Neither end may be negative. */
export function sliceCodePoints(text: string, from: number, to: number): string {
  if (!hasSurrogates(text)) return text.slice(from, to);
  const after = (start: number, count: number): number => {
    let index = start;
    for (let left = count; left > 0 && index < text.length; left--) index += widthAt(text, index);
    return index;
  };
  const start = after(0, from);
  return text.slice(start, after(start, to - from));
}

/** Most texts differ this early, and a loop finds that sooner than a call into the engine does. */
const EARLY_UNITS = 4;

/** Orders by code point. JavaScript's `<` puts astral characters before U+E000 to U+FFFF. */
export function compareCodePoints(a: string, b: string): number {
  const early = compareUnits(a, b, EARLY_UNITS);
  if (early !== 0) return early;
  // `<` can be wrong only if the text that it puts first has an astral character.
  if (a < b) return hasSurrogates(a) ? compareUnits(a, b, Infinity) : -1;
  if (a === b) return 0;
  return hasSurrogates(b) ? compareUnits(a, b, Infinity) : 1;
}

function compareUnits(a: string, b: string, limit: number): number {
  const end = Math.min(Math.max(a.length, b.length), limit);
  for (let i = 0; i < end; i++) {
    const difference = rankAt(a, i) - rankAt(b, i);
    if (difference !== 0) return difference < 0 ? -1 : 1;
  }
  return 0;
}

/** A number from 1 to 65,536 that orders the UTF-16 unit at `index` as code points are ordered, or 0 past the end. */
export function rankAt(text: string, index: number): number {
  if (index >= text.length) return 0;
  const unit = text.charCodeAt(index);
  return 1 + (unit < 0xd800 ? unit : unit < 0xe000 ? unit + 0x2000 : unit - 0x800);
}
