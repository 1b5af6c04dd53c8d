/**
 * Runs every `js` block of the manual against the built package, and checks every `sparql` block. A first line such as
 * `// main.js` names a block's file, and a comment that starts with `// =>` tells what it prints.
 */
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { Molecule } from 'openchemlib';
import { beforeAll, describe, expect, it } from 'vitest';
import { built, projectRoot } from '../support/built.js';
import { temporaryPrefix } from '../support/locations.js';
import { blocksOf, manual, textOf } from './pages.js';

const DATA = `
  PREFIX : <http://example.org/>
  PREFIX chebi: <http://bioinfo.uochb.cas.cz/0.9/chebi#>
  PREFIX owl: <http://www.w3.org/2002/07/owl#>
  PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
  :Dog a owl:Class ; rdfs:subClassOf :Animal . :rex a :Dog .
  :ada :parent :byron . :byron :parent :john .
  :aspirin :isA :analgesic ; chebi:identifier "15365" . :analgesic :isA :drug .`;

const aspirin = Molecule.fromSmiles('CC(=O)Oc1ccccc1C(=O)O').toMolfile();

const FILES = {
  'package.json': '{ "type": "module" }',
  'data.ttl': DATA,
  'sources.ttl': textOf('examples/bioguide/sources.ttl'),
  'chebi.ttl.gz': gzipSync(DATA),
  'compounds.sdf.gz': gzipSync(`aspirin${aspirin.slice(aspirin.indexOf('\n'))}$$$$\n`),
};

const pages = manual.map((page) =>
  blocksOf(page)
    .filter(({ language }) => language === 'js' || language === 'sparql')
    .map((block) => {
      const name = /^\/\/ ([\w.]+\.c?js)\n/.exec(block.code)?.[1];
      return { ...block, file: name ?? `${block.place.replace(/\W/g, '-')}.js` };
    }),
);

/** A file that another block starts is not run by itself. */
const runnable = pages.map((blocks) =>
  blocks.filter(({ file }) => !blocks.some(({ code }) => code.includes(`./${file}`))),
);

const claimsOf = (code: string) => Array.from(code.matchAll(/\/\/ =>(.*(?:\n\/\/ {2}.*)*)/g), ([, claim]) => claim);
const squeezed = (text: string) => text.replace(/\n\/\/|\s/g, '');

let outcomes: Record<string, { printed: string; faults: unknown[] }>;

beforeAll(() => {
  built('index.js');
  const folder = mkdtempSync(temporaryPrefix);
  try {
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(projectRoot, join(folder, 'node_modules/tercet'), 'junction');
    for (const name of ['n3', '@comunica']) {
      symlinkSync(join(projectRoot, 'node_modules', name), join(folder, 'node_modules', name), 'junction');
    }
    for (const [name, content] of Object.entries(FILES)) writeFileSync(join(folder, name), content);
    for (const { file, code } of pages.flat()) writeFileSync(join(folder, file), code);
    const runner = join(projectRoot, 'test/docs/run-examples.js');
    execFileSync(process.execPath, [runner], { cwd: folder, input: JSON.stringify(runnable), timeout: 110_000 });
    outcomes = JSON.parse(readFileSync(join(folder, 'outcomes.json'), 'utf8'));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
});

describe("the manual's examples", () => {
  it.each(runnable.flat())('has working $language at $place', ({ place, code }) => {
    const { printed, faults } = outcomes[place];
    expect(faults).toEqual([]);
    for (const claim of claimsOf(code)) expect(squeezed(printed), printed).toContain(squeezed(claim));
  });
});
