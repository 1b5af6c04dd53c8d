/** The package as users get it: installed in an empty folder, far from this checkout's node_modules. */
import { execFile, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { entries } from '../../scripts/project.js';
import { built, projectRoot } from '../support/built.js';

/** npm tells its scripts where this project is, which would send the installs here. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_config_(local_)?prefix$/i.test(name)),
);

async function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  const { stdout } = await promisify(execFile)(command, args, { cwd, env }).catch((error) => {
    throw new Error(error.message + error.stdout);
  });
  return stdout;
}

const tool = (name: string) => join(projectRoot, 'node_modules/.bin', name);

/** A folder for the tests of a suite. Not one in memory, where native modules may not be allowed to run. */
function appFolder(): string {
  const folder = join(tmpdir(), `tercet-app-${randomUUID()}`);
  beforeAll(() => mkdirSync(folder));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

async function install(app: string, source: string): Promise<void> {
  cpSync(join(projectRoot, 'test/runtimes/app'), app, { recursive: true });
  writeFileSync(join(app, 'package.json'), '{}');
  await run(app, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
}

const filesOf = (app: string) => readdirSync(join(app, 'node_modules/tercet'), { recursive: true, encoding: 'utf8' });
const ask = (app: string) => run(app, 'node_modules/.bin/tercet', 'query', '--format=json', 'ASK {}');

describe('the tarball', () => {
  const app = appFolder();
  let tarball: string;

  beforeAll(async () => {
    built('index.js');
    await run(projectRoot, 'npm', 'pack', '--pack-destination', app);
    tarball = join(app, readdirSync(app)[0]);
    await install(app, tarball);
  });

  it('holds the build, and no tests, benchmarks or peers', () => {
    const outsideBuild = filesOf(app).filter((file) => !file.startsWith('dist'));
    expect(outsideBuild.sort()).toEqual(['LICENSE', 'README.md', 'package.json']);
    expect(readdirSync(join(app, 'node_modules')).filter((name) => /oxigraph|rdkit|comunica/.test(name))).toEqual([]);
  });

  it('is imported, and loads a library only when it is needed', async () => {
    const { answers, atImport, afterPlainQuery, atEnd } = JSON.parse(await run(app, process.execPath, 'import.mjs'));
    expect(answers).toEqual(['CCO', 'C2H6O']);
    expect(atImport).toEqual(['asynciterator', 'rdf-data-factory', 'tercet', 'tiny-set-immediate']);
    expect(afterPlainQuery).toContain('lmdb');
    expect(afterPlainQuery.filter((name) => /chem|xpath|json/.test(name))).toEqual([]);
    expect(atEnd).toContain('openchemlib');
  });

  it('is required, and its threads find their files', async () => {
    expect(JSON.parse(await run(app, process.execPath, 'require.cjs'))).toEqual({ hits: 2000, isOneCopy: true });
  });

  it('has the command, whose workbench finds its files', async () => {
    const server = spawn('node_modules/.bin/tercet', ['serve', '--port', '0'], { cwd: app });
    onTestFinished(() => void server.kill());
    const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(String(await once(server.stdout, 'data')))!;
    const page = await (await fetch(url)).text();
    const linked = [...page.matchAll(/(?:src|href)="([\w-]+\.\w+)"/g)].map(([, name]) => name);
    expect(linked).toContain('main.js');
    for (const name of linked) expect([name, (await fetch(url + name)).status]).toEqual([name, 200]);
    expect(filesOf(app)).toContain('dist/templates/common.vm');
  });

  it('passes publint and attw', async () => {
    expect(await run(app, tool('publint'), '--strict', tarball)).toContain('All good');
    expect(await run(app, tool('attw'), tarball)).toContain('No problems found');
  });

  it('has declarations that compile from ESM and from CommonJS, with only its own dependencies', async () => {
    const imports = entries.map((entry) => `import '${entry}';\n`).join('');
    const program = imports + readFileSync(join(app, 'typed.mts'), 'utf8');
    for (const name of ['all.mts', 'all.cts']) writeFileSync(join(app, name), program);
    const options = ['--noEmit', '--strict', '--module', 'node16', '--lib', 'es2022', '--skipDefaultLibCheck'];
    expect(await run(app, tool('tsc'), ...options, 'all.mts', 'all.cts')).toBe('');
  });
});

// npm first installs every development dependency into its own clone, which takes too long for each run.
describe.runIf(process.env.TERCET_GIT_INSTALL === '1')('the git URL', () => {
  const app = appFolder();

  it('builds the last commit as it is installed', { timeout: 600_000 }, async () => {
    await install(app, `git+${pathToFileURL(projectRoot).href.replace(/\/$/, '')}`);
    expect(JSON.parse(await run(app, process.execPath, 'import.mjs')).answers).toEqual(['CCO', 'C2H6O']);
    expect(JSON.parse(await ask(app)).boolean).toBe(true);
    expect(filesOf(app)).toEqual(expect.arrayContaining(['dist/types/index.d.ts', 'dist/workbench/main.js']));
  });
});
