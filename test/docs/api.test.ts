import { describe, expect, it } from 'vitest';
import * as optionRules from '../../src/database/arguments/option-rules.js';
import { Connection } from '../../src/database/connection.js';
import { Database } from '../../src/database/database.js';
import { textOf } from './pages.js';

const ENTRIES = ['src/index.ts', 'src/chem/plugin.ts', 'src/worker/index.ts', 'src/bioguide/guide.ts'];

function exportsOf(entry: string) {
  const found = textOf(entry).matchAll(/^export (?:(?:type )?\{([^}]*)\}|(?:async )?\w+ (\w+))/gm);
  return [...found].flatMap(([, list, name]) => name ?? list.match(/\w+(?=\s*(?:,|$))/g));
}

/** Those that the page has nowhere in backticks. */
function missingFrom(page: string, names: string[]) {
  const named = new Set(
    textOf(page)
      .match(/`[^`\n]+`/g)
      ?.flatMap((code) => code.match(/\w+/g)),
  );
  expect(names.length).toBeGreaterThan(1);
  return names.filter((name) => !named.has(name));
}

describe('the reference', () => {
  it.each(ENTRIES)('names all that %s exports', (entry) => {
    expect(missingFrom('docs/api.md', exportsOf(entry))).toEqual([]);
  });

  it("names a database's calls", () => {
    const calls = [Connection, Database].flatMap(({ prototype }) => Object.getOwnPropertyNames(prototype));
    expect(missingFrom('docs/api.md', calls)).toEqual(['constructor', 'constructor']);
  });

  it('names their options', () => {
    const { pathRules, ...others } = optionRules;
    expect(missingFrom('docs/api.md', Object.values(others).flatMap(Object.keys))).toEqual([]);
    expect(missingFrom('docs/paths.md', Object.keys(pathRules))).toEqual([]);
  });
});
