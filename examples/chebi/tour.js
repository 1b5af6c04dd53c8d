// Loads the ChEBI sample into a database on disk, once, and answers each query in queries/.
import { readdir, readFile } from 'node:fs/promises';
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { open, TercetError } from 'tercet';
import { chem } from 'tercet/chem';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const since = (start) => `${(performance.now() - start).toFixed(1)} ms`;

async function tour(folder) {
  const start = performance.now();
  const db = await open(folder, { plugins: [chem()] });
  try {
    const isNew = db.size === 0;
    if (isNew) {
      await db.transaction(async (tx) => {
        await tx.load(here('sample.ttl.gz'));
        await tx.load(here('ontology.ttl'));
      });
    }
    const triples = `${db.size.toLocaleString('en')} triples`;
    console.log('Data: ChEBI release 105, EMBL-EBI, CC BY 3.0');
    console.log(`${isNew ? `Loaded ${triples} into` : `Found ${triples} in`} ${folder} (${since(start)})`);

    for (const name of (await readdir(here('queries'))).sort()) {
      await answer(db, await readFile(here(`queries/${name}`), 'utf8'));
    }
    console.log(`\nAsk your own:\n  npx tercet query --db ${folder} 'SELECT * { ?s ?p ?o } LIMIT 10'`);
    console.log(
      `\nOr work on this sample in the workbench, at the address that this prints:\n  npx tercet serve --db ${folder}`,
    );
  } finally {
    await db.close();
  }
}

async function answer(db, query) {
  const start = performance.now();
  const rows = await db.select(query);
  const time = since(start);

  const table = [rows.variables, ...rows.map((row) => rows.variables.map((name) => row[name]?.value ?? ''))];
  const widths = rows.variables.map((_, column) => Math.max(...table.map((cells) => cells[column].length)));
  table.splice(
    1,
    0,
    widths.map((width) => '─'.repeat(width)),
  );
  console.log(`\n${query}`);
  for (const cells of table) console.log(`  ${cells.map((cell, i) => cell.padEnd(widths[i])).join('  ')}`.trimEnd());
  console.log(`  ${rows.length} rows in ${time}`);
}

try {
  await tour(process.argv[2] ?? relative('', here('chebi.db')));
} catch (error) {
  if (!(error instanceof TercetError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
