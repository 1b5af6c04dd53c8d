// Runs worker.js on this machine until Ctrl-C.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { startWorker } from './runtime.js';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));

const worker = await startWorker(here('worker.js'), { 'chebi.bin': readFileSync(here('chebi.bin')) }, { port: 8787 });
console.log(`Try: curl '${await worker.ready}substructure?smiles=O=C1CCN1'`);
