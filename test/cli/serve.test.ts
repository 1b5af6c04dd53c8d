import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { Invocation } from '../../src/cli/command.js';
import { serve } from '../../src/cli/commands/serve.js';
import { api, queryPath, send, served } from '../server/support.js';
import { built } from '../support/built.js';
import { temporaryFolder } from '../support/folders.js';

/** Starts the built command in a folder whose configuration allows the network and that folder's files. */
async function start(...args: string[]) {
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, 'tercet.config.mjs'), 'export default { network: true, files: ["."] };');
  writeFileSync(join(cwd, 'a.ttl'), '<urn:a> <http://www.w3.org/2000/01/rdf-schema#label> "Ada" .');
  const child = spawn(process.execPath, [built('cli.js'), 'serve', '--port', '0', '--writable', ...args], { cwd });
  onTestFinished(() => void child.kill());
  const url = /http:\/\/127\.0\.0\.1:\d+\//.exec(String(await once(child.stdout, 'data')))![0];
  const headers = { 'content-type': 'application/sparql-update' };
  const load = async (source: string) => (await send(url, '/sparql', { headers, body: `LOAD <${source}>` })).status;
  return { child, url, load, file: pathToFileURL(join(cwd, 'a.ttl')).href };
}

it('keeps queries from the network and from files, whatever the configuration says', async () => {
  const other = await served(':a :b :c');
  const { child, url, load, file } = await start();
  expect([await load(file), await load(`${other.url}store?default`)]).toEqual([502, 502]);
  expect((await send(url, queryPath(`ASK { SERVICE <${other.url}sparql> { ?s ?p ?o } }`))).status).toBe(502);
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([0, null]);
});

it('opens both by arguments, and finds its templates when built', async () => {
  const other = await served(':a :b :c');
  const { child, url, load, file } = await start('--files', '.', '--reach', other.url);
  expect([await load(file), await load(`${other.url}store?default`)]).toEqual([204, 204]);
  expect((await api(url, 'cells', { terms: ['urn:a'] })).cells[0]).toContain('>Ada</a>');
  child.kill('SIGTERM');
  expect(await once(child, 'exit')).toEqual([0, null]);
});

it.each([
  ['draws a hard structure', 21, '60', /<svg/],
  ['gives up on a picture that outlasts the timeout', 390, '1', /TIMEOUT|took too long/],
])('%s', async (_, residues, timeout, shown) => {
  const data = join(temporaryFolder(), 'peptide.ttl');
  const smiles = `${'N[C@@H](C)C(=O)'.repeat(residues)}O`;
  writeFileSync(data, `PREFIX chem: <urn:tercet:chem:> <urn:p> a chem:Compound ; chem:smiles "${smiles}" .`);
  const { url } = await start('--data', data, '--timeout', timeout);
  expect(JSON.stringify(await api(url, 'cells', { terms: ['urn:p'] }))).toMatch(shown);
});

const run = (...args: string[]) => serve.run(new Invocation(serve, args, new AbortController().signal));

it.each([
  [['--port', '70000'], /0 to 65535/],
  [['--cors', 'example.org'], /takes an origin/],
  [['--cors', '*', '--writable'], /every site/],
  [['--templates', 'no-such-folder'], /no folder of templates/],
  [['--offline', '--network'], /cannot go with/],
])('refuses %j', (args, message) => expect(run(...args)).rejects.toThrow(message));

it('says that a port is in use', async () => {
  await expect(run('--port', new URL((await served()).url).port)).rejects.toThrow(/in use/);
});
