/** XPath's `replace` and `tokenize`. The engine's own can backtrack without end, though its `matches` can't. */
import fontoxpath, { type FunctionNameResolver } from 'fontoxpath';
import type { Watch } from '../../../eval/expressions/regex/backtrack.js';
import { regexOf, replaceMatches, type Regex } from '../../../eval/expressions/regex/regex.js';

const STANDARD = 'http://www.w3.org/2005/xpath-functions';
const OURS = 'urn:tercet:xpath';

/** The engine gives each the `currentContext` option, which must be a `Watch`. */
const functions = { replace, tokenize };
const ARITIES = { replace: [3, 4], tokenize: [2, 3] };

for (const localName of ['replace', 'tokenize'] as const) {
  for (const arity of ARITIES[localName]) {
    fontoxpath.registerCustomXPathFunction(
      { namespaceURI: OURS, localName },
      ['xs:string?', ...new Array<string>(arity - 1).fill('xs:string')],
      localName === 'replace' ? 'xs:string' : 'xs:string*',
      ({ currentContext }, text: string | null, ...rest: [string, string, string]) =>
        functions[localName](currentContext as Watch, text ?? '', ...rest),
    );
  }
}

/** The engine resolves a prefix itself when this gives null, which its types leave out. */
export const resolveFunctionName = (({ prefix, localName }, arity) => {
  const isOurs = (localName === 'replace' || localName === 'tokenize') && ARITIES[localName].includes(arity);
  if (isOurs && (!prefix || prefix === 'fn')) return { namespaceURI: OURS, localName };
  return prefix ? null : { namespaceURI: STANDARD, localName };
}) as FunctionNameResolver;

function replace(watch: Watch, text: string, pattern: string, replacement: string, flags = ''): string {
  const replaced = replaceMatches(text, compile(pattern, flags), replacement, watch);
  if (replaced === undefined) throw new Error(`FORX0004: ${JSON.stringify(replacement)} is not a valid replacement.`);
  return replaced;
}

function tokenize(watch: Watch, text: string, pattern: string, flags = ''): string[] {
  const tokens: string[] = [];
  let end = 0;
  for (const { 0: found, index } of compile(pattern, flags).matcher.matchAll(text, watch)) {
    tokens.push(text.slice(end, index));
    end = index + found.length;
  }
  return text === '' ? [] : [...tokens, text.slice(end)];
}

function compile(pattern: string, flags: string): Regex {
  const regex = regexOf(pattern, flags);
  if (!regex)
    throw new Error(`FORX0002: ${JSON.stringify(pattern)} is not a regular expression, or has unknown flags.`);
  if (regex.matchesEmpty) throw new Error(`FORX0003: ${JSON.stringify(pattern)} matches the empty string.`);
  return regex;
}
