/** What can be told of SPARQL that may be unfinished, without parsing it. */

const FIRST_WORDS =
  'select ask construct describe insert load clear drop create add move copy with prefix base define version';

/** JavaScript has `delete` and `function` too, and could call a variable `base` or `add`. */
const START = new RegExp(
  String.raw`^\s*(?:(?:select\(|ask\{)|(?:${FIRST_WORDS.replaceAll(' ', '|')})(?:\s*$|\s*[?*<{]|\s+[^\s=.])` +
    String.raw`|delete\s*(?:$|\{|data\b|where\b)|function\s+(?:<|[\w.-]*:))`,
  'i',
);

/** What may follow text that is a whole request already. */
const CONTINUATION = /^\s*(?:#|;|(?:where|from|group|having|order|limit|offset|values|bindings)\b(?!\s*[=.]))/i;

/** Text in which brackets and `#` mean nothing. A long string may still be open. */
const OPAQUE =
  /("""|''')(?:\\[^]|[^\\])*?(?:\1|\\?$)|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|<[^\s<>"{}|^`]*>|\\.|#.*/g;

export const startsSparql = (line: string): boolean => START.test(line);
export const continuesSparql = (line: string): boolean => CONTINUATION.test(line);

/** Of the same length, with spaces for comments and `_` for strings and IRIs. An open string leaves a bracket open. */
export function skeletonOf(text: string): string {
  return text.replace(OPAQUE, (part: string, quotes?: string) => {
    const isOpen = quotes !== undefined && (part.length < 6 || !part.endsWith(quotes));
    return (part.startsWith('#') ? ' ' : isOpen ? '{' : '_').repeat(part.length);
  });
}

/** Only braces count, so that a query that lacks a parenthesis gets its error and does not wait for ever. */
export function hasOpenBraces(skeleton: string): boolean {
  return skeleton.split('{').length > skeleton.split('}').length;
}

/** The same request on one line, without its comments, unless a string spans lines. */
export function onOneLine(text: string): string | undefined {
  const kept = text.replace(OPAQUE, (part) => (part.startsWith('#') ? '' : part));
  if (kept.match(OPAQUE)?.some((part) => part.includes('\n'))) return undefined;
  return kept.trim().replace(/\s*\n\s*/g, ' ');
}
