/** The long runs: `npm run stress -- NAME COUNT [SEED]`. */
import { mkdtempSync, rmSync } from 'node:fs';
import { temporaryPrefix } from '../support/locations.js';
import { damageCopies } from './damage.js';
import { killWriters } from './kills.js';
import { commitWhileOpening } from './opens.js';

const runs = {
  kills: (folder, kills, seed) => killWriters(folder, kills, seed, (totals) => console.error(JSON.stringify(totals))),
  opens: commitWhileOpening,
  damage: damageCopies,
  'damage-large': (folder, copies, seed) => damageCopies(folder, copies, seed, 45_000),
};
const [name, count, seed = '1'] = process.argv.slice(2);
if (!Object.hasOwn(runs, name) || !(Number(count) > 0)) {
  console.error(`Usage: npm run stress -- ${Object.keys(runs).join('|')} COUNT [SEED]`);
  process.exit(2);
}
const folder = mkdtempSync(temporaryPrefix);
console.error(`Working in ${folder}, which stays if a fault is found.`);
console.table(await runs[name](folder, Number(count), Number(seed)));
rmSync(folder, { recursive: true });
