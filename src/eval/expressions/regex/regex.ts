import { groupText } from '../../../syntax/replacement.js';
import { translatePattern } from './translate.js';

/** An XPath regular expression, ready to run. */
export interface Regex {
  readonly first: RegExp;
  readonly all: RegExp;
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
    cache.set(key, build(pattern, flags));
  }
  return cache.get(key);
}

function build(pattern: string, flags: string): Regex | undefined {
  try {
    const first = new RegExp(translatePattern(pattern, flags), flags.includes('i') ? 'iu' : 'u');
    // An engine may find out that a pattern is too large only when it first runs it.
    first.test('');
    return { first, all: new RegExp(first, first.flags + 'g'), quoted: flags.includes('q') };
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

const VALID_REPLACEMENT = /^(?:[^\\$]|\\[\\$]|\$\d)*$/;

/** XPath's `fn:replace`. Nothing, if the pattern matches the empty string or the replacement is invalid. */
export function replaceMatches(text: string, { first, all, quoted }: Regex, replacement: string): string | undefined {
  if (first.test('')) return undefined;
  if (quoted || !/[\\$]/.test(replacement)) return text.replace(all, () => replacement);
  if (!VALID_REPLACEMENT.test(replacement)) return undefined;
  let replaced = '';
  let end = 0;
  for (const match of text.matchAll(all)) {
    replaced += text.slice(end, match.index) + expand(replacement, match);
    end = match.index + match[0].length;
  }
  return replaced + text.slice(end);
}

function expand(replacement: string, match: RegExpMatchArray): string {
  return replacement.replace(
    /\\(.)|\$(\d+)/g,
    (_, escaped: string | undefined, digits: string) => escaped ?? groupText(digits, match),
  );
}
