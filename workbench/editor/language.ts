import { HighlightStyle, StreamLanguage, syntaxHighlighting, type StringStream } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { Tag } from '@lezer/highlight';
import type { Prefixes, Vocabulary } from '../api.js';
import { expand } from '../terms.js';
import { declaredPrefixes, tokenAt, tokensOf } from './tokens.js';
import { BUILT_INS, EXTENSIONS, KEYWORDS } from './words.js';

/** Each is the class `token-…` in the style sheet. */
const STYLES = ['comment', 'string', 'iri', 'var', 'number', 'keyword', 'call', 'extension', 'punctuation'] as const;
type Style = (typeof STYLES)[number];

const tokenTable = Object.fromEntries(STYLES.map((style) => [style, Tag.define()]));
const colours = HighlightStyle.define(STYLES.map((style) => ({ tag: tokenTable[style], class: `token-${style}` })));

const WORD_STYLES = new Map<string, Style>([
  ...[...KEYWORDS, 'a', 'and', 'or'].map((word) => [word.toUpperCase(), 'keyword'] as const),
  ...BUILT_INS.map((word) => [word.toUpperCase(), 'call'] as const),
  ...EXTENSIONS.map((word) => [word.toUpperCase(), 'extension'] as const),
  ['TRUE', 'number'],
  ['FALSE', 'number'],
]);

interface State {
  prefixes: Prefixes;
  /** The quotes of a long string that goes on from an earlier line. */
  openQuotes: string;
  depth: number;
}

/** Colours, indentation and comments. The vocabulary tells which names are procedures. */
export function language(vocabulary?: Vocabulary): Extension {
  const procedures = new Set<string | undefined>(vocabulary?.procedures.map(({ iri }) => iri));

  function token(stream: StringStream, state: State): Style | null {
    const { openQuotes } = state;
    if (!openQuotes && stream.eatSpace()) return null;
    const { kind, text } = openQuotes ? tokenAt(openQuotes + stream.string, 0) : tokenAt(stream.string, stream.pos);
    stream.pos += text.length - openQuotes.length;

    switch (kind) {
      case 'string':
        state.openQuotes = unclosedQuotes(text);
        return kind;
      case 'iri':
      case 'name':
        return procedures.has(expand(text, state.prefixes)) ? 'extension' : 'iri';
      case 'word':
        if (/^prefix$/i.test(text))
          state.prefixes = { ...state.prefixes, ...declaredPrefixes(tokensOf(stream.string)) };
        return WORD_STYLES.get(text.toUpperCase()) ?? (stream.peek() === '(' ? 'call' : null);
      case 'extension':
      case 'punctuation':
        for (const sign of text) state.depth += Number('{[('.includes(sign)) - Number('}])'.includes(sign));
        return kind;
      case 'variable':
        return 'var';
      case 'language':
        return 'keyword';
      default:
        return kind;
    }
  }

  const sparql = StreamLanguage.define<State>({
    startState: () => ({ prefixes: vocabulary?.prefixes ?? {}, openQuotes: '', depth: 0 }),
    token,
    tokenTable,
    indent: ({ depth }, line, { unit }) => unit * Math.max(0, depth - Number(/^[}\])]/.test(line))),
    languageData: { commentTokens: { line: '#' }, indentOnInput: /^\s*[}\])]$/ },
  });
  return [sparql, syntaxHighlighting(colours)];
}

function unclosedQuotes(string: string): string {
  const quotes = /^("""|''')/.exec(string)?.[0] ?? '';
  return string.slice(3).replace(/\\./g, '_').endsWith(quotes) ? '' : quotes;
}
