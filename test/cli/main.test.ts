import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { beforeEach, expect, it } from 'vitest';
import { built } from '../support/built.js';
import { temporaryFolder } from '../support/folders.js';

let cwd: string;
const save = (name: string, content: string | Uint8Array) => writeFileSync(join(cwd, name), content);

beforeEach(() => {
  cwd = temporaryFolder();
  save('a.ttl', 'PREFIX : <http://x/> :a :name "=Ada" ; :age 36 .');
});

function tercet(args: string[], input: string | Uint8Array = '') {
  const { status, stdout, stderr } = spawnSync(process.execPath, [built('cli.js'), ...args], {
    cwd,
    input,
    encoding: 'utf8',
  });
  return { status, stdout, stderr };
}

function output(args: string[], input?: string | Uint8Array): string {
  const { stdout, ...rest } = tercet(args, input);
  expect(rest).toEqual({ status: 0, stderr: '' });
  return stdout;
}

it('loads, updates, queries and dumps a database on disk', () => {
  const added = output(['load', '--db', 'db', '--graph', 'http://x/g', 'a.ttl', '-'], '<x:s> <x:p> <x:o> .');
  expect(added).toMatch(/^Added 3 quads in .*\. db holds 3 quads\.\n$/);
  expect(output(['update', '--db', 'db'], 'DELETE WHERE { GRAPH ?g { <http://x/a> ?p ?o } }')).toBe('');
  expect(output(['query', '--db', 'db', '--union', 'SELECT ?s { ?s ?p ?o }'])).toBe('?s\n<x:s>\n');
  expect(output(['dump', '--db', 'db'])).toBe('<x:s> <x:p> <x:o> <http://x/g> .\n');
});

it.runIf(existsSync('/dev/full')).each(['dump', 'snapshot'])('says that the disk is full when %s prints', (command) => {
  const full = openSync('/dev/full', 'w');
  const { status, stderr } = spawnSync(process.execPath, [built('cli.js'), command, '--data', 'a.ttl'], {
    cwd,
    stdio: ['ignore', full, 'pipe'],
    encoding: 'utf8',
  });
  closeSync(full);
  expect(stderr).toBe('tercet: Cannot write the output: the disk is full. Make room, and try again.\n');
  expect(status).toBe(5);
});

it('reads a query file as Windows saves it, and takes functions from tercet.config.js', () => {
  save('q.rq', Buffer.from('\ufeffSELECT (my:same("""é\r\n""") AS ?x)\r\n{}', 'utf16le'));
  save('package.json', '{ "type": "module" }');
  save(
    'tercet.config.js',
    `export default { plugins: [{ prefixes: { my: 'x:' }, functions: { 'x:same': (x) => x } }] };`,
  );
  expect(output(['query', '--file', 'q.rq'])).toBe('?x\n"é\\n"\n');
});

it('takes procedures and aggregates from the module that --config names', () => {
  save(
    'plugins.mjs',
    `const both = { iri: 'x:both', parameters: { a: {}, b: {} }, async *call({ a, b }) { yield* [a, b]; } };
     const last = () => ({ add(x) { this.x = x; }, result() { return this.x; } });
     export default { plugins: [{ procedures: [both], aggregates: { 'x:last': last } }] };`,
  );
  const query = 'SELECT (COUNT(*) AS ?n) (<x:last>(?v) AS ?l) { ?v <x:both> [ <x:a> "a" ; <x:b> "b" ] }';
  expect(output(['query', '--config', 'plugins.mjs', query])).toBe('?n\t?l\n2\t"b"\n');
});

it('adds nothing when one file is malformed, unless it is lenient', () => {
  save('b.nt', '<x:s> <x:p> <x:o> .\n<x:s> <x:p> .\n');
  const args = ['load', '--db', 'db', 'a.ttl', 'b.nt'];
  expect(tercet(args)).toMatchObject({ status: 4, stderr: expect.stringMatching(/^tercet: b\.nt, line 2/) });
  expect(tercet([...args, '--lenient'])).toEqual({
    status: 0,
    stdout: expect.stringContaining('Added 3 quads'),
    stderr: expect.stringMatching(/^tercet: warning: .*b\.nt, line 2.*\n$/),
  });
});

it('puts a caret under a syntax error', () => {
  const { status, stdout, stderr } = tercet(['query', 'SELECT * {\n  ?s ?p }']);
  expect([status, stdout]).toEqual([3, '']);
  expect(stderr).toMatch(/^tercet: .+\n {2}2 \| {3}\?s \?p \}\n {4}\| {9}\^\n$/);
});

it('puts a caret under the mistake in a data file, however far down and compressed', () => {
  save('b.ttl.gz', gzipSync(`${'<x:s> <x:p> <x:o> .\r\n'.repeat(5000)}<x:s> <x:p> ; .\r\n`));
  const { status, stderr } = tercet(['load', 'b.ttl.gz']);
  expect([status, ...stderr.split('\n').slice(1)]).toEqual([
    4,
    '  5001 | <x:s> <x:p> ; .',
    '       |             ^',
    '',
  ]);
});

it('explains a misuse in one line', () => {
  const stderr = 'tercet: There is no option --limit. See "tercet query --help".\n';
  expect(tercet(['query', '--limit', '1'])).toEqual({ status: 2, stdout: '', stderr });
});

it('has help', () => {
  expect(output([])).toMatch(/load .*query .*update .*explain .*dump .*Exit status/s);
  expect(output(['query', '--help'])).toContain('--format FORMAT');
  expect(output(['--version'])).toMatch(/^\d+\.\d+\.\d+/);
});

const endless = `SELECT * { ${[...'abcdefghijkl'].map((name) => `VALUES ?${name} { 0 1 2 3 4 5 6 7 8 9 }`).join(' ')} }`;

it.each([
  ['its reader goes away', 0, ''],
  ['it is interrupted', 130, 'tercet: Interrupted.\n'],
])('streams an endless answer, and stops when %s', async (_, expectedStatus, expectedMessage) => {
  const child = spawn(process.execPath, [built('cli.js'), 'query', endless], { cwd, timeout: 30_000 });
  let message = '';
  child.stderr.on('data', (text) => (message += text));
  await once(child.stdout, 'data');
  if (expectedStatus === 0) child.stdout.destroy();
  else child.kill('SIGINT');
  const [status] = await once(child, 'close');
  expect([status, message]).toEqual([expectedStatus, expectedMessage]);
});
