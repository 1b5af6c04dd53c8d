/*
 * The double of a string with a language is its length, plus a fraction that spells the tag. So a filter on the language
 * reads no text. Part of the stored format.
 */

const ALPHABET = ' abcdefghijklmnopqrstuvwxyz-';
const SHORT_TAG = /^[a-z-]{1,7}$/;
/** Seven characters take 34 bits, which leaves 19 of a double for the length. */
const SCALE = 2 ** 34;
const LENGTHS = 2 ** 19;

/** The length alone if the two don't fit. */
export function withTagFraction(length: number, language: string): number {
  const tag = language.toLowerCase();
  if (length >= LENGTHS || !SHORT_TAG.test(tag)) return length;
  let code = 0;
  for (let i = 0; i < tag.length; i++) code = code * ALPHABET.length + ALPHABET.indexOf(tag[i]);
  return length + code / SCALE;
}

export function tagOfFraction(fraction: number): string {
  let tag = '';
  for (let code = fraction * SCALE; code > 0; code = Math.floor(code / ALPHABET.length)) {
    tag = ALPHABET[code % ALPHABET.length] + tag;
  }
  return tag;
}
