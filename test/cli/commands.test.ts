/** Runs the commands inside this process, which is much quicker than starting one for each case. */
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { Invocation } from '../../src/cli/command.js';
import { commandCalled } from '../../src/cli/commands/all.js';
import { open } from '../../src/index.js';
import { temporaryFolder } from '../support/folders.js';

let folder: string;

beforeEach(() => {
  folder = temporaryFolder();
  writeFileSync(join(folder, 'a.ttl'), 'PREFIX : <http://x/> :a :name "=Ada" ; :age 36 .');
});

/** What a command prints. An argument that starts with `./` is a path in the test's folder. */
async function output(name: string, ...args: string[]): Promise<string> {
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  try {
    const command = commandCalled(name);
    const placed = args.map((arg) => (arg.startsWith('./') ? join(folder, arg) : arg));
    await command.run(new Invocation(command, placed, new AbortController().signal));
    return write.mock.calls.map(([text]) => text).join('');
  } finally {
    write.mockRestore();
  }
}

const data = ['--data', './a.ttl', '--prefix', 'x=http://x/'];
const construct = 'CONSTRUCT WHERE { ?s x:age ?o }';

it.each([
  [['--format', 'table', 'SELECT ?s ?o { ?s x:age ?o }'], 's    o\n───  ──\nx:a  36\n'],
  [['--spreadsheet', 'SELECT ?o { ?s x:name ?o }'], "o\r\n'=Ada\r\n"],
  [['--format', 'json', 'ASK { ?s x:age 36 }'], '{"head":{},"boolean":true}\n'],
  [['--format', 'turtle', construct], '@prefix x: <http://x/> .\n\nx:a x:age 36 .\n'],
  [['--format', 'csv', construct], 'subject,predicate,object\r\nhttp://x/a,http://x/age,36\r\n'],
])('answers %j', async (args, expected) => {
  expect(await output('query', ...data, ...args)).toBe(expected);
});

it('explains a query with its actual rows', async () => {
  expect(await output('explain', ...data, '--analyze', 'SELECT * { ?s ?p ?o }')).toContain('actual 2');
});

it("explains with the query's prefixes, but not in strings or JSON", async () => {
  const text = 'PREFIX x: <http://x/> SELECT * { ?s x:name ?name FILTER(?name != "<http://x/name>") }';
  const plan = await output('explain', ...data, text);
  expect(plan).toContain('?s x:name ?name');
  expect(plan).toContain('"<http://x/name>"');
  expect(await output('explain', ...data, '--format', 'json', text)).toContain('?s <http://x/name> ?name');
});

it('writes a snapshot over an older one, and leaves nothing else', async () => {
  writeFileSync(join(folder, 'a.tercet'), 'older');
  expect(await output('snapshot', ...data, '--output', './a.tercet')).toMatch(/^Wrote 2 quads, [\d,]+ bytes, to /);
  await using db = await open(readFileSync(join(folder, 'a.tercet')));
  expect([db.size, readdirSync(folder)]).toEqual([2, ['a.tercet', 'a.ttl']]);
});

it('says why a snapshot cannot be written, and keeps its input', async () => {
  mkdirSync(join(folder, 'taken'));
  for (const path of ['./missing/a.tercet', './taken', './a.ttl']) {
    await expect(output('snapshot', ...data, '--output', path)).rejects.toMatchObject({
      code: 'USAGE',
      message: expect.stringContaining(join(folder, path)),
    });
  }
  expect(readdirSync(folder)).toEqual(['a.ttl', 'taken']);
});

it.each([
  [['ASK { ?s x:name ?o }'], undefined, ''],
  [
    ['ASK { ?s x:nmae ?o }'],
    undefined,
    '1:10: warning: Unknown property x:nmae. Did you mean x:name? [unknown-property]',
  ],
  [['--strict', 'ASK { ?s x:nmae ?o }'], 1, '  1 | ASK { ?s x:nmae ?o }\n    |          ^\n'],
  [['ASK { FILTER(x:f(1)) }'], 1, '1:14: error: There is no function x:f.'],
  [['--format', 'json', 'ASK {'], 3, '"code": "syntax"'],
])('checks %j', async (args, status, expected) => {
  vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => {
    process.exitCode = undefined;
    vi.restoreAllMocks();
  });
  const printed = await output('check', ...data, ...args);
  expect(expected ? printed : [printed]).toContain(expected);
  expect(process.exitCode).toBe(status);
});

it('prints the data after an update', async () => {
  const printed = await output('update', ...data, '--format', 'nt', 'DELETE WHERE { ?s x:age ?o }');
  expect(printed).toBe('<http://x/a> <http://x/name> "=Ada" .\n');
});

it.each([
  [['quary'], 'There is no command "quary"'],
  [['query', '--db', '--union', 'ASK {}'], '--db needs a value'],
  [['query', '--timeout', 'soon', 'ASK {}'], '--timeout takes a number of seconds'],
  [['query', './a.ttl'], 'a.ttl is a file'],
  [['query', 'ASK', '{}'], 'Put the text in quotes'],
  [['query', '--db', './db', 'ASK {}'], 'There is no database at'],
  [['query', '--format', 'ttl', 'SELECT * {}'], 'Choose from table, json'],
  [['query', 'CLEAR ALL'], 'Run it with "tercet update"'],
  [['query', '--config', './a.ttl', 'ASK {}'], 'Cannot load'],
  [['update', '--db', './db', '--format', 'csv', 'CLEAR ALL'], 'Cannot write RDF as "csv"'],
  [['load', '--db', './new/db', './a.ttl', './missing.ttl'], 'there is no such file'],
  [['query', '--db', './db', '--data', './missing.ttl', 'ASK {}'], 'there is no such file'],
  [['query', 'ASK { ?s ?p "caf\ufffd" }'], 'The text is not UTF-8'],
  [['dump'], 'Say what to print'],
])('refuses %j, and creates nothing', async ([name, ...args], message) => {
  const refusal = { code: 'USAGE', message: expect.stringContaining(message) };
  await expect(output(name, ...args)).rejects.toMatchObject(refusal);
  expect(readdirSync(folder)).toEqual(['a.ttl']);
});

it('defines, lists, shows and drops a view', async () => {
  const db = ['--db', './db'];
  await output('view', ...db, ...data, 'define', 'urn:ages', construct);
  expect(await output('query', ...db, 'SELECT ?o FROM <urn:ages> { ?s ?p ?o }')).toBe('?o\n36\n');
  expect(await output('view', ...db, 'list')).toBe('urn:ages\n');
  expect(await output('view', ...db, 'show', 'urn:ages')).toBe(`${construct}\n`);
  await output('view', ...db, 'drop', 'urn:ages');
  await expect(output('view', ...db, 'drop', 'urn:ages')).rejects.toThrow('There is no view <urn:ages>');
  await expect(output('view', ...db, 'define')).rejects.toThrow('Say one of');
});

it('keeps, after a failure, an empty folder or database that was there, and data that was committed', async () => {
  mkdirSync(join(folder, 'empty'));
  await (await open(join(folder, 'old'))).close();
  for (const db of ['./empty', './old']) await expect(output('load', '--db', db, './missing.ttl')).rejects.toThrow();
  await expect(output('update', '--db', './new', ...data, 'DROP GRAPH x:none')).rejects.toThrow();
  expect(readdirSync(join(folder, 'empty'))).toEqual([]);
  expect(await output('dump', '--db', './old')).toBe('');
  expect(await output('dump', '--db', './new')).toContain('=Ada');
});

it.each([
  [['*/x:age/text()/in::*/*'], ''],
  [['*/x:age/text()'], 'x:a -x:age-> 36\n'],
  [['"36"/in::*/*/x:name'], '36 <-x:age- x:a -x:name-> ("=Ada")\n'],
  [['--limit', '0', '--format', 'json', '*'], '[\n]\n'],
])('prints paths with %j', async (args, expected) => {
  expect(await output('paths', ...data, ...args)).toBe(expected);
});

it('prints paths as JSON', async () => {
  const [subject, predicate] = ['a', 'name'].map((name) => ({ type: 'uri', value: `http://x/${name}` }));
  const object = { type: 'literal', value: '=Ada' };
  const paths = JSON.parse(await output('paths', ...data, '--format', 'json', '*/*/text()'));
  expect(paths).toHaveLength(2);
  expect(paths).toContainEqual({ nodes: [subject, object], arcs: [{ subject, predicate, object }] });
});

it('draws each arc of the paths once, and keeps their text as text', async () => {
  writeFileSync(join(folder, 'a.ttl'), String.raw`PREFIX : <http://x/> :a :p :b . :b :p "\\N &lt;" .`);
  expect(await output('paths', ...data, '--format', 'dot', '*//text()')).toBe(String.raw`digraph paths {
  rankdir=LR;
  n1 [label="x:b"];
  n2 [label="\"\\\\N &amp;lt;\"", shape=box];
  n1 -> n2 [label="x:p"];
  n3 [label="x:a"];
  n3 -> n1 [label="x:p"];
}
`);
});

it('reports a malformed path before it loads any data', async () => {
  await expect(output('paths', '--data', './missing.ttl', '*/y:p')).rejects.toMatchObject({
    code: 'SYNTAX',
    column: 3,
  });
});
