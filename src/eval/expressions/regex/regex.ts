import { groupText } from '../../../syntax/replacement.js';
import { TercetError } from '../../../terms/errors.js';
import type { Match, Watch } from './backtrack.js';
import { BoundedRegex } from './bounded-regex.js';
import { translatePattern } from './translate.js';

/** An XPath regular expression, ready to run. */
export interface Regex {
  readonly matcher: BoundedRegex;
  readonly matchesEmpty: boolean;
  /** The `q` flag: the pattern and the replacement are plain text. */
  readonly quoted: boolean;
}

const CACHE_SIZE = 256;
const cache = new Map<string, Regex | undefined>();

/** Nothing, if the pattern or the flags are invalid. */
export function regexOf(pattern: string, flags: string): Regex | undefined {
  if (!/^[smixq]*$/.test(flags)) return undefined;
  const key = `${flags}/${pattern}`;
  if (!cache.has(key)) {
    if (cache.size >= CACHE_SIZE) cache.clear();
    // The pattern itself may be a slice, which would keep all of a long text alive.
    cache.set(key, build(key.slice(flags.length + 1), flags));
  }
  return cache.get(key);
}

function build(pattern: string, flags: string): Regex | undefined {
  try {
    const matcher = new BoundedRegex(translatePattern(pattern, flags), flags.includes('i') ? 'iu' : 'u');
    // An engine may find out that a pattern is too large only when it first runs it.
    return { matcher, matchesEmpty: matcher.test(''), quoted: flags.includes('q') };
  } catch (error) {
    if (isTooLarge(error)) {
      const message = `A regular expression of ${pattern.length} characters is too large or too deep for the JavaScript engine. Simplify it.`;
      throw new TercetError('LIMIT', message);
    }
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** V8 reports its limits as syntax errors, after the source. */
function isTooLarge(error: unknown): boolean {
  const reason = error instanceof SyntaxError ? error.message.slice(-40) : '';
  return error instanceof RangeError || /(?:too large|too many captures|stack overflow)$/i.test(reason);
}

const REFERENCE = /\\[\\$]|\$\d/g;

/** XPath's `fn:replace`. Nothing, if the pattern matches the empty string or the replacement is invalid. */
export function replaceMatches(
  text: string,
  regex: Regex,
  replacement: string,
  watch: Watch | void,
): string | undefined {
  if (regex.matchesEmpty) return undefined;
  if (regex.quoted || !/[\\$]/.test(replacement)) return regex.matcher.replaceAll(text, replacement, watch);
  if (/[\\$]/.test(replacement.replace(REFERENCE, ''))) return undefined;
  return regex.matcher.replaceAll(text, (match) => expand(replacement, match), watch);
}

function expand(replacement: string, match: Match): string {
  return replacement.replace(
    /\\(.)|\$(\d+)/g,
    (_, escaped: string | undefined, digits: string) => escaped ?? groupText(digits, match),
  );
}
