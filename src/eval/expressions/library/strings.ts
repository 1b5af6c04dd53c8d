import { md5, sha1 } from '@noble/hashes/legacy.js';
import { sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type { Literal } from '@rdfjs/types';
import { codePointLength, sliceCodePoints } from '../../../terms/code-points.js';
import { factory, type Term } from '../../../terms/factory.js';
import { booleanLiteral, integerLiteral, isSimple, isString, numericOf } from '../../../terms/values.js';
import { toDouble } from '../../../terms/xsd/numeric.js';
import { regexOf, replaceMatches } from '../regex/regex.js';
import type { Operation, Operations } from './operation.js';

const EMPTY = factory.literal('');

/** A string with the language and direction of another. */
function stringLike({ language, direction }: Literal, text: string): Literal {
  return factory.literal(text, language ? { language, direction: direction ?? '' } : undefined);
}

function sameLanguage(a: Literal, b: Literal): boolean {
  return a.language.toLowerCase() === b.language.toLowerCase() && (a.direction ?? '') === (b.direction ?? '');
}

/** A function of two strings, of which the second has no language or that of the first. */
function ofCompatible(apply: (text: Literal, part: string) => Term): Operation {
  return (a, b) => (isString(a) && isString(b) && (!b.language || sameLanguage(a, b)) ? apply(a, b.value) : undefined);
}

function roundedNumber(term: Term): number | undefined {
  const number = numericOf(term);
  return number && Math.round(toDouble(number));
}

function substr(text: Term, startTerm: Term, lengthTerm?: Term): Term | undefined {
  const start = roundedNumber(startTerm);
  const length = lengthTerm === undefined ? Infinity : roundedNumber(lengthTerm);
  if (!isString(text) || start === undefined || length === undefined) return undefined;
  const from = Math.max(start - 1, 0);
  const to = lengthTerm === undefined ? Infinity : start - 1 + length;
  if (!(from < to)) return stringLike(text, '');
  return stringLike(text, sliceCodePoints(text.value, from, to));
}

function concat(...parts: Term[]): Term | undefined {
  if (!parts.every(isString)) return undefined;
  let text = '';
  for (const part of parts) text += part.value;
  const [first = EMPTY] = parts;
  return stringLike(first.language && parts.every((part) => sameLanguage(part, first)) ? first : EMPTY, text);
}

function encodeForUri(text: Term): Term | undefined {
  // Half a surrogate pair has no UTF-8 form.
  if (!isString(text) || /\p{Surrogate}/u.test(text.value)) return undefined;
  const escape = (character: string): string => '%' + character.charCodeAt(0).toString(16).toUpperCase();
  return factory.literal(encodeURIComponent(text.value).replace(/[!'()*]/g, escape));
}

function langMatches(tagTerm: Term, rangeTerm: Term): Term | undefined {
  if (!isSimple(tagTerm) || !isSimple(rangeTerm)) return undefined;
  return booleanLiteral(isInRange(tagTerm.value.toLowerCase(), rangeTerm.value.toLowerCase()));
}

/** Of a language tag and a language range, both in lower case. */
export function isInRange(tag: string, range: string): boolean {
  return range === '*' ? tag !== '' : tag === range || (tag.startsWith(range) && tag[range.length] === '-');
}

function hash(digest: (bytes: Uint8Array) => Uint8Array): Operation {
  return (text) => (isSimple(text) ? factory.literal(bytesToHex(digest(utf8ToBytes(text.value)))) : undefined);
}

export const stringFunctions = {
  strlen: (text) => (isString(text) ? integerLiteral(codePointLength(text.value)) : undefined),
  substr,
  ucase: (text) => (isString(text) ? stringLike(text, text.value.toUpperCase()) : undefined),
  lcase: (text) => (isString(text) ? stringLike(text, text.value.toLowerCase()) : undefined),
  strstarts: ofCompatible((text, part) => booleanLiteral(text.value.startsWith(part))),
  strends: ofCompatible((text, part) => booleanLiteral(text.value.endsWith(part))),
  contains: ofCompatible((text, part) => booleanLiteral(text.value.includes(part))),
  strbefore: ofCompatible((text, part) => {
    const at = text.value.indexOf(part);
    return at < 0 ? EMPTY : stringLike(text, text.value.slice(0, at));
  }),
  strafter: ofCompatible((text, part) => {
    const at = text.value.indexOf(part);
    return at < 0 ? EMPTY : stringLike(text, text.value.slice(at + part.length));
  }),
  encode_for_uri: encodeForUri,
  concat,
  langmatches: langMatches,
  regex(text, pattern, flags = EMPTY) {
    if (!isString(text) || !isSimple(pattern) || !isSimple(flags)) return undefined;
    const regex = regexOf(pattern.value, flags.value);
    return regex && booleanLiteral(regex.matcher.test(text.value, this));
  },
  replace(text, pattern, replacement, flags = EMPTY) {
    if (!isString(text) || !isSimple(pattern) || !isSimple(replacement) || !isSimple(flags)) return undefined;
    const regex = regexOf(pattern.value, flags.value);
    const replaced = regex && replaceMatches(text.value, regex, replacement.value, this);
    return replaced === undefined ? undefined : stringLike(text, replaced);
  },
  md5: hash(md5),
  sha1: hash(sha1),
  sha256: hash(sha256),
  sha384: hash(sha384),
  sha512: hash(sha512),
} satisfies Operations;
