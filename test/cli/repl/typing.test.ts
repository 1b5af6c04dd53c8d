import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { complete } from '../../../src/cli/repl/completion.js';
import { entryOf, readEntry } from '../../../src/cli/repl/entries.js';
import { History } from '../../../src/cli/repl/history.js';
import { Shell } from '../../../src/cli/repl/shell.js';
import { open } from '../../../src/index.js';
import { temporaryFolder } from '../../support/folders.js';

let shell: Shell;

beforeAll(async () => {
  const procedure = { iri: 'http://y/find', parameters: { text: {} }, call: () => [] };
  const db = await open({ prefixes: { ex: 'http://x/', y: 'http://y/' }, plugins: [{ procedures: [procedure] }] });
  await db.update('INSERT DATA { ex:ada a ex:Author ; ex:age 36 . GRAPH ex:archive { ex:bo ex:admires ex:alan } }');
  shell = new Shell(db, undefined as never);
});

it.each([
  ...['select*{}', 'SELECT(1 AS ?a){}', 'ask{}', 'DELETE', 'delete where {}', 'load <x:a>'].map((text) => [
    text,
    'sparql',
  ]),
  ...['delete a.b', 'function f() {}', 'base = 1', 'add(1)', 'selected', 'copy.length'].map((text) => [
    text,
    'javascript',
  ]),
])('takes %s for %s', (text, language) => expect(entryOf(text).language).toBe(language));

describe('entries typed on a terminal, a line at a time', () => {
  async function type(input: string) {
    const [waiting, history, texts] = [input.split('\n'), [], []];
    const lines = {
      isTerminal: true,
      history: { add: (line) => history.push(line) },
      peek: async () => waiting[0],
      take: () => waiting.shift(),
      hasMore: async () => false,
    };
    for (let entry; (entry = await readEntry(lines as never, shell));) texts.push(entry.text);
    return { texts, history };
  }

  it.each([
    ['one line that is whole', ['ASK {}', 'LIMIT 1']],
    ['several, until what cannot belong', ['SELECT *\n{\n}\nLIMIT 1', 'ASK {}']],
    ['a template that lacks its WHERE', ['INSERT { ?s ?p 1 }\n\nWHERE { ?s ?p 2 }', '1']],
    ['braces in strings, IRIs and comments', [`ASK { <x:#> ?p '{', """\n}""" # }\n}`, '1']],
    ['a mistake', ['ASK { FILTER( }', '1']],
    ['a DEFINE with its query', ['DEFINE input:inference "ontology"\nASK {}']],
    ['JavaScript', ['if (a) {\n\n}', 'f(1,\n2\n)', '`a\nb`', '1 +\n2', 'f(1 2)', '/{/']],
  ])('%s', async (_, entries) => expect((await type(entries.join('\n'))).texts).toEqual(entries));

  it('end at a semicolon or an empty line, and are remembered as one line', async () => {
    expect(await type('ASK { # why\n  <x:#a> ?p "#  b" };\nASK\n{}\n\nLIMIT')).toEqual({
      texts: ['ASK { # why\n  <x:#a> ?p "#  b" }', 'ASK\n{}', 'LIMIT'],
      history: ['ASK { <x:#a> ?p "#  b" };', 'ASK {}', 'LIMIT'],
    });
  });
});

describe('completion', () => {
  it.each([
    ['.ex', ['.exit', '.explain']],
    ['constr', ['construct']],
    ['ASK { ?s ex:a', ['ex:ada', 'ex:admires', 'ex:age', 'ex:alan', 'ex:archive']],
    ['.explain ASK { ?s a/ex:A', ['ex:Author']],
    ['ASK { <http://x/b', ['<http://x/bo>']],
    ['ASK { ?s y:', ['y:find', 'y:text']],
    ['ASK { ?s none:', []],
    ['ASK { ?s ex', ['ex:', 'exists']],
    ['ASK { ?name ?p ?o FILTER(?n', ['?name']],
    ['await JSON.str', ['JSON.stringify']],
  ])('of %s', async (line, expected) => expect((await complete(line, '', shell))[0]).toEqual(expected));

  it('of a file', async () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, 'my data.ttl'), '');
    expect(await complete(`.load ${folder}/m`, '', shell)).toEqual([[`${folder}/my\\ data.ttl`], `${folder}/m`]);
  });
});

it('keeps the history from one run to the next', () => {
  const file = join(temporaryFolder(), 'history');
  vi.stubEnv('TERCET_HISTORY', file);
  onTestFinished(() => void vi.unstubAllEnvs());
  const history = new History();
  for (const line of ['ASK {}', 'ASK {}', ' ', 'db.size']) history.add(line);
  expect(readFileSync(file, 'utf8')).toBe('ASK {}\ndb.size\n');
  expect(new History().readlineOptions.history).toEqual(['db.size', 'ASK {}']);
});
