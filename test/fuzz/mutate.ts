/** Small random edits, of the kinds that slips of the hand and careless programs make. */
import type { Dice } from '../reference/random/dice.js';

// oxfmt-ignore
const PIECES = [
  ...'<>"\'\\.,;:_-+*/|!?$@^#&=~%[](){} \t\n\r\0aeE09é😀\ufeff\u00a0\u2028', '\ud800', '"""', '\r\n', '\\u0000', '\\uD800',
  '\\U00110000', '%zz', '-1', '0', '999', '4294967296', '1e999', '99999999999999999999', '0.5', 'NaN', '""', '()', '[]', '{}',
  '@ninechars', 'rdf:langString', '<urn:tercet:default>', '<>', '"\\u0000"', '"("', '"__proto__"', '?__proto__', '__proto__', 'constructor', 'toString',
];

const TOKEN = /\s+|[?$#@]?[\p{L}\d_:]+|[^]/gu;
/** Also takes a whole string, IRI or innermost pair of brackets as one. */
const PHRASE = new RegExp(String.raw`"[^"\n]*"|<[^<>\s]*>|\([^()]*\)|\{[^{}]*\}|\[[^[\]]*\]|${TOKEN.source}`, 'gu');
const LINE = /[^\n]*\n|[^\n]+/g;
const CHARACTER = /[^]/gu;

/** Parts that start alike can often stand in for one another, which gets an edit past the grammar. */
const kindOf = (part: string) =>
  part[0]
    .replace(/\d/, '0')
    .replace(/[A-Z]/, 'A')
    .replace(/[a-z:<]/, 'a');

/** Only the start of a long part, which may have been made here. */
const manyTimes = (part: string, dice: Dice) => part.slice(0, 300).repeat(dice.pick([40, 3000]));

function edit(text: string, samples: readonly string[], dice: Dice): string {
  const unit = dice.pick([CHARACTER, TOKEN, TOKEN, PHRASE, PHRASE, PHRASE, LINE]);
  const parts: string[] = text.match(unit) ?? [' '];
  const others = dice.pick(samples).match(unit)!;
  let at = dice.between(0, parts.length - 1);
  if (parts[at].trim() === '' && at > 0 && dice.chance(0.8)) at--;
  const alike = (dice.chance(0.2) ? PIECES : others).filter((other) => kindOf(other) === kindOf(parts[at]));
  const from = dice.between(0, others.length - 1);
  dice.weighted<unknown>(
    [8, () => (parts[at] = dice.pick(alike.length > 0 ? alike : PIECES))],
    [2, () => (parts[at] = dice.pick(PIECES))],
    [2, () => parts.splice(at, 0, dice.pick(PIECES))],
    [2, () => parts.splice(at, dice.pick([1, 1, 2, 5]))],
    [2, () => parts.splice(at, 0, ...others.slice(from, from + dice.between(1, 8)))],
    [1, () => parts.splice(dice.between(0, parts.length - 1), 0, ...parts.splice(at, 1))],
    [1, () => parts.splice(at, 0, ...parts.slice(at, at + dice.between(1, 4)))],
    [0.1, () => parts.splice(at, 0, manyTimes(parts.slice(at, at + dice.between(1, 3)).join(''), dice))],
    [0.5, () => (parts.length = at)],
  );
  return parts.join('');
}

/** One of the samples, after a few edits that may borrow from the others. */
export function mutant(samples: readonly string[], dice: Dice): string {
  let text = dice.pick(samples);
  for (let edits = dice.pick([1, 1, 1, 2, 2, 4]); edits > 0; edits--) text = edit(text, samples, dice);
  return text;
}

export function mutantBytes(sample: Uint8Array, dice: Dice): Uint8Array {
  const bytes = Buffer.from(sample);
  // Lengths and counts are mostly near the start.
  const at = dice.between(0, Math.min(bytes.length - 4, dice.pick([200, Infinity])));
  const word = dice.pick([0, 1, 255, 65_536, 2 ** 31, 2 ** 32 - 1]);
  return dice.weighted<Uint8Array>(
    [3, () => bytes.fill(bytes[at] ^ (1 << dice.between(0, 7)), at, at + 1)],
    [3, () => (bytes.writeUInt32LE(word, at & ~3), bytes)],
    [1, () => bytes.subarray(0, at)],
    [1, () => Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + dice.pick([1, 4, 64]))])],
    [1, () => Buffer.concat([bytes.subarray(0, at), bytes.subarray(dice.between(0, at))])],
  );
}
