/** JSON replies, through JSONPath (RFC 9535). */
import type { JSONPathEnvironment, JSONPathNode, JSONPathQuery, JSONValue } from 'json-p3';
import { PAUSE, type Batches } from '../../../eval/batch.js';
import type { Watch } from '../../../eval/expressions/regex/backtrack.js';
import type { Selector } from '../../../syntax/declaration.js';
import { messageOf } from '../../../terms/errors.js';
import { MalformedReply, SelectorError, type Format, type Selection } from './format.js';
import { environmentWithPatterns } from './json-patterns.js';

/** Roughly what the text and its parsed form take together. */
const BYTES_PER_CHARACTER = 8;
const ROWS_PER_PAUSE = 256;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

export function jsonFormat({ rows, cells }: Selection, watch: Watch): Format {
  const environment = environmentWithPatterns(watch);
  const [rowPath, ...cellPaths] = [rows, ...cells].map((selector) => compile(selector, environment));
  return (sink, memory) => {
    let text = '';
    return {
      write(chunk): void {
        memory.add(chunk.length * BYTES_PER_CHARACTER);
        text += chunk;
      },
      *end(): Batches {
        const document = parse(text);
        yield PAUSE;
        const spelt = numbersAsSpelt(text);
        let count = 0;
        for (const row of rowPath.lazyQuery(document)) {
          const textOf = ({ value, location }: JSONPathNode): string | never[] => {
            if (value === null || value === undefined) return [];
            if (typeof value === 'object') return JSON.stringify(value);
            return String(typeof value === 'number' && spelt ? at(at(spelt, row.location), location) : value);
          };
          sink(cellPaths.map((path) => path.query(row.value).nodes.flatMap(textOf)));
          if (++count % ROWS_PER_PAUSE === 0) yield PAUSE;
        }
      },
    };
  };
}

/** A row is the root of its cells' selectors, which may call it `$` or `@`. */
function compile(selector: Selector, environment: JSONPathEnvironment): JSONPathQuery {
  try {
    return environment.compile(selector.text.trim().replace(/^@/, '$$'));
  } catch (error) {
    throw new SelectorError(selector, `is not JSONPath: ${messageOf(error)}`);
  }
}

function parse(text: string): JSONValue {
  try {
    return JSON.parse(text) as JSONValue;
  } catch (cause) {
    throw new MalformedReply('JSON', cause);
  }
}

/** The document with its numbers as strings, if a double would change one, as it does `1.0` or an id of 20 digits. */
function numbersAsSpelt(text: string): unknown {
  for (const [token] of text.matchAll(STRING_OR_NUMBER)) {
    if (token[0] === '"' || String(Number(token)) === token) continue;
    return JSON.parse(text.replace(STRING_OR_NUMBER, (each) => (each[0] === '"' ? each : `"${each}"`)));
  }
  return undefined;
}

function at(root: unknown, location: readonly (string | number)[]): unknown {
  return location.reduce((value, key) => (value as Record<string, unknown>)[key], root);
}
