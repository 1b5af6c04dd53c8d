export type JsonPath = readonly (string | number)[];

export interface JsonPosition {
  readonly offset: number;
  /** What the text should have had there, if it is malformed. */
  readonly expected?: string;
}

const SPACE = /[ \t\r\n]*/y;
// eslint-disable-next-line no-control-regex -- JSON forbids control characters in strings.
const STRING_PART = /[^"\\\0-\x1f]+|\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const SCALAR = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;

/**
 * Finds the first fault in a JSON text or, before that, the value at a path. `JSON.parse` can do neither: its messages
 * differ between runtimes, and some have no position.
 */
export function locateInJson(text: string, path?: JsonPath): JsonPosition {
  let offset = 0;
  const take = (pattern: RegExp): boolean => {
    pattern.lastIndex = offset;
    if (!pattern.test(text)) return false;
    offset = pattern.lastIndex;
    return true;
  };
  const takeMark = (mark: string): boolean => {
    take(SPACE);
    if (text[offset] !== mark) return false;
    offset++;
    return true;
  };
  const fault = (expected: string): JsonPosition => ({ offset, expected });

  function restOfString(): JsonPosition | undefined {
    while (take(STRING_PART));
    return take(/"/y) ? undefined : fault(text[offset] === '\\' ? 'a valid escape' : 'a closing quote');
  }

  /** `rest` is what remains of the path, if this value lies on it. */
  function value(rest: JsonPath | undefined): JsonPosition | undefined {
    take(SPACE);
    if (rest?.length === 0) return { offset };
    const below = (key: string | number): JsonPath | undefined => (rest?.[0] === key ? rest.slice(1) : undefined);
    if (takeMark('[')) return items(']', (index) => value(below(index)));
    if (takeMark('{')) return items('}', () => member(below));
    if (takeMark('"')) return restOfString();
    return take(SCALAR) ? undefined : fault('a value');
  }

  function member(below: (key: string) => JsonPath | undefined): JsonPosition | undefined {
    if (!takeMark('"')) return fault('a key in double quotes');
    const start = offset - 1;
    const unclosed = restOfString();
    if (unclosed) return unclosed;
    const key = JSON.parse(text.slice(start, offset)) as string;
    return takeMark(':') ? value(below(key)) : fault('":"');
  }

  function items(close: string, item: (index: number) => JsonPosition | undefined): JsonPosition | undefined {
    if (takeMark(close)) return undefined;
    for (let index = 0; ; index++) {
      const found = item(index);
      if (found || takeMark(close)) return found;
      if (!takeMark(',')) return fault(`"," or "${close}"`);
    }
  }

  const found = value(path);
  take(SPACE);
  return found ?? (offset < text.length ? fault('the end of the file') : { offset: 0 });
}
