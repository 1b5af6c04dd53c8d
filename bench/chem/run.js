// Runs a TypeScript script of this folder: node bench/chem/run.js <equality|speed> [its arguments]
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const [script] = process.argv.splice(2, 1);
if (!['equality', 'speed'].includes(script)) {
  console.error('Usage: node bench/chem/run.js <equality|speed> [options]');
  process.exit(2);
}
// Two folders deep, like the sources that find the data by their own place.
const bundle = new URL(`../../.cache/bench-chem/${script}.js`, import.meta.url);
await build({
  entryPoints: [fileURLToPath(new URL(`${script}.ts`, import.meta.url))],
  outfile: fileURLToPath(bundle),
  bundle: true,
  // Not `packages: 'external'`, which would leave the project's own # imports unresolved.
  external: ['tercet', 'openchemlib', 'n3', '@rdkit/rdkit'],
  platform: 'node',
  format: 'esm',
  target: 'es2022',
});
await import(bundle.href);
