/** `writer.js FOLDER KIND` makes writes of one kind until it is killed, and prints the number of each that resolves. */
import { writeSync } from 'node:fs';
import { open } from 'tercet';
import { countsIn, writes } from './ledger.js';

const [folder, kind] = process.argv.slice(2);
const plugins = kind === 'index' ? [(await import('tercet/chem')).chem({ structure: '<x:smiles>' })] : [];
const db = await open(folder, { plugins });
for (let n = (await countsIn(db))[kind]; ; await writes[kind](db, ++n)) writeSync(1, `${n}\n`);
