import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { built } from '../support/built.js';
import { temporaryPrefix } from '../support/locations.js';
import { describeShared, sharedPath } from '../support/shared.js';

describeShared('the known answers on all of ChEBI', () => {
  const lines = readFileSync(sharedPath('cases/chemistry.jsonl'), 'utf8').trim().split('\n');
  const progress = [];
  let folder, db;

  // The built package, since only that has the entry of the worker threads.
  beforeAll(async () => {
    const [{ open }, { chem }] = await Promise.all([import(built('index.js')), import(built('chem.js'))]);
    folder = mkdtempSync(temporaryPrefix);
    const options = { plugins: [chem({ onProgress: (each) => progress.push(each) })] };
    db = await open(folder, options);
    for (const file of ['ontology.ttl', 'data.ttl.gz']) await db.load(sharedPath(`data/chem/chebi/${file}`));
    await db.close();
    progress.length = 0;
    db = await open(folder, options);
  }, 300_000);

  afterAll(async () => {
    await db?.close();
    rmSync(folder, { recursive: true, force: true });
  });

  const cell = (term) =>
    !term ? null : term.termType === 'Literal' ? Number(term.value) : term.value.split('/').pop();
  const sorted = (rows) => rows.map((row) => JSON.stringify(row)).sort();

  it.each(lines.map((line) => JSON.parse(line)))('$id', async ({ query, columns, rows }) => {
    const warnings = [];
    const found = await db.query(query, { onWarning: (warning) => warnings.push(warning) });
    expect(sorted(found.map((row) => columns.map((name) => cell(row[name]))))).toEqual(sorted(rows));
    expect({ warnings, progress }).toEqual({ warnings: [], progress: [] });
  });
});
