/** JSONPath's `match` and `search`, on a matcher that can't backtrack without end. */
import { FunctionExpressionType, jsonpath, JSONPathEnvironment } from 'json-p3';
import type { Watch } from '../../../eval/expressions/regex/backtrack.js';
import { BoundedRegex } from '../../../eval/expressions/regex/bounded-regex.js';

const { LogicalType, ValueType } = FunctionExpressionType;
const ESCAPE_CLASS_OR_DOT = /\\[^]|\[(?:\\[^]|[^\\\]])*\]|\./g;
const strictSearch = new jsonpath.functions.Search({ cacheSize: 0, throwErrors: true });

export function environmentWithPatterns(watch: Watch): JSONPathEnvironment {
  const environment = new JSONPathEnvironment();
  for (const name of ['match', 'search']) {
    let last: { pattern: string; regex: BoundedRegex | undefined } | undefined;
    environment.functionRegister.set(name, {
      argTypes: [ValueType, ValueType],
      returnType: LogicalType,
      call(text: unknown, pattern: unknown): boolean {
        if (typeof text !== 'string' || typeof pattern !== 'string') return false;
        if (last?.pattern !== pattern) last = { pattern, regex: compile(pattern, name === 'match') };
        return last.regex?.test(text, watch) ?? false;
      },
    });
  }
  return environment;
}

/** Nothing, unless it is an I-Regexp (RFC 9485). */
function compile(pattern: string, whole: boolean): BoundedRegex | undefined {
  const source = pattern.replace(ESCAPE_CLASS_OR_DOT, (piece) => (piece === '.' ? String.raw`[^\n\r]` : piece));
  try {
    // The library checks a pattern only by running it, so it gets one that fails at its first character.
    strictSearch.call('', `a(${pattern})`);
    const anywhere = new BoundedRegex(source, 'u');
    return whole ? new BoundedRegex(`^(?:${source})$`, 'u') : anywhere;
  } catch {
    return undefined;
  }
}
