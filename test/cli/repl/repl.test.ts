import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { built } from '../../support/built.js';
import { temporaryFolder } from '../../support/folders.js';
import { endlessCount } from '../../worker/support.js';

const untimed = (text: string) => text.replace(/in [\d.]+ m?s/g, 'in T');

function repl(input: string, ...args: string[]) {
  const cwd = temporaryFolder();
  const data = '@prefix ex: <http://x/> . ex:ada ex:name "Ada" ; ex:age 36 ; ex:knows ex:bo . ex:bo ex:age 7 .';
  writeFileSync(join(cwd, 'my data.ttl'), data);
  const run = spawnSync(process.execPath, [built('cli.js'), 'repl', ...args], { cwd, input, encoding: 'utf8' });
  return { status: run.status, stdout: untimed(run.stdout), stderr: untimed(run.stderr) };
}

it('runs SPARQL, JavaScript and dot commands from a pipe', () => {
  const input = `.load "my data.ttl"
    SELECT ?who ?age {
      ?who ex:age ?age # not yet }

    }
    ORDER BY ?age
    .prefix y http://y/
    PREFIX z: <http://z/>
    insert data { y:a y:b z:c };
    const rows = await db.select(
      'SELECT * { ?s y:b ?o }')
    rows
    _[0].o
    db.defineView('x:old', 'CONSTRUCT WHERE { ?s ex:age 36 }')
    .views
    .paths */ex:knows/*
    .explain SELECT * {
      ?s ex:age ?age }
    .format csv
    SELECT ?n { ex:ada ex:name ?n }
    .exit
    ASK {}`;
  expect(repl(input)).toEqual({
    status: 0,
    stdout: `Added 4 quads in T. The database holds 4 quads.
who     age
──────  ───
ex:bo     7
ex:ada   36
s    o
───  ───
y:a  z:c
<http://z/c>
<x:old>
  CONSTRUCT WHERE { ?s ex:age 36 }
ex:ada -ex:knows-> ex:bo
Scan ?s ex:age ?age  (estimated rows 2)
n\r\nAda\r\n`,
    stderr: '2 rows in T\nUpdated in T. The database holds 5 quads.\n1 row in T\n1 path in T\n1 row in T\n',
  });
});

it('warns, goes on after every kind of mistake, and exits with the status of the first', () => {
  const input = `ASK { ?s ex:nmae ?o }
    ASK { ?s ?p }
    missing()
    1 +* 2
    void Promise.reject(new RangeError('stray'))
    db.load('missing.ttl')
    .nothing
    db.size
    ASK {`;
  const { status, stdout, stderr } = repl(input, '--data', 'my data.ttl');
  expect([status, stdout]).toEqual([3, 'false\n4\n']);
  expect(stderr.match(/^tercet: .*/gm)).toEqual(
    [
      /warning: .*Did you mean ex:name/,
      /Line 1, column 17: Expected/,
      /ReferenceError: missing/,
      /SyntaxError/,
      /RangeError: stray/,
      /missing\.ttl/,
      /no command \.nothing/,
      /never closed/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(stderr).toContain('1 | ASK { ?s ex:nmae ?o }\n    |          ^\n');
  expect(stderr).not.toMatch(/^\s+at /m);
});

it('cancels the running entry at Ctrl-C, and leaves at one when none runs', async () => {
  const child = spawn(process.execPath, [built('cli.js'), 'repl'], { cwd: temporaryFolder(), timeout: 50_000 });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const seen = (text: string) => vi.waitFor(() => expect(output).toContain(text), { timeout: 30_000, interval: 10 });

  const entries = [
    `DEFINE x:started 1 ${endlessCount}`,
    `console.error('started'); while (true);`,
    `setTimeout(() => console.error('started')); await db.update('INSERT { <x:s> <x:p> ?n } WHERE { ${endlessCount} }')`,
  ];
  for (const entry of entries) {
    child.stdin.write(`${entry}\n`);
    await seen('started');
    child.kill('SIGINT');
    await seen('tercet: Cancelled.');
    expect(output).not.toContain('(node:');
    output = '';
  }
  // This would wait for the update, if that still ran.
  child.stdin.write('INSERT DATA { <x:s> <x:p> 1 };\n');
  await seen('The database holds 1 quad.');
  child.kill('SIGINT');
  expect(await once(child, 'close')).toEqual([130, null]);
});
