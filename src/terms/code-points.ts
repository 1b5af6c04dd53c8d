const SURROGATE = /[\ud800-\udfff]/;
const SURROGATE_PAIRS = /[\ud800-\udbff][\udc00-\udfff]/g;

/** Whether UTF-16 units and code points differ for this text, in their number or their order. */
export function hasSurrogates(text: string): boolean {
  return SURROGATE.test(text);
}

export function codePointLength(text: string): number {
  return hasSurrogates(text) ? text.replace(SURROGATE_PAIRS, ' ').length : text.length;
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
