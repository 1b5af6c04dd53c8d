import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { built, projectRoot } from '../support/built.js';
import { temporaryFolder } from '../support/folders.js';

it('npm start loads the ChEBI sample once, and answers its queries', () => {
  built('index.js');
  const folder = join(temporaryFolder(), 'chebi.db');
  const options = { cwd: projectRoot, encoding: 'utf8' } as const;
  const runs = [
    execFileSync('npm', ['start', '--', folder], options),
    execFileSync(process.execPath, ['examples/chebi/tour.js', folder], options),
  ];

  expect(runs[0]).toContain('Loaded 111,493 triples');
  expect(runs[1]).toContain('Found 111,493 triples');
  for (const printed of runs) {
    expect([...printed.matchAll(/(\d+) rows in [\d.]+ ms/g)].map(([, rows]) => Number(rows))).toEqual([
      8, 5, 10, 5, 2, 5,
    ]);
    expect(printed).toMatch(/5-O-demethylpaxanthonin +100\n/);
    expect(printed).toMatch(/loracarbef +C16H16ClN3O4 +350\n/);
    expect(printed.trimEnd().split('\n').at(-1)).toBe(`  npx tercet serve --db ${folder}`);
    // Oxigraph gives the same answers to the rest.
    expect(printed).toMatch(/acetylsalicylic acid +C9H8O4 +anticoagulant/);
    expect(printed).toMatch(/secondary metabolite +775\n +antineoplastic agent +763/);
    expect(printed).toMatch(/loracarbef +C16H16ClN3O4/);
    expect(printed).toMatch(/\(S\)-nicotine +\(R\)-nicotine +neurotoxin/);
  }
});
