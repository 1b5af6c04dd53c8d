/**
 * `rewind.js FOLDER` does to LMDB's lock file what a process does that opens the database during a commit, and a moment
 * later opens it. The id of the last commit is at byte 8.
 */
import { openSync, readSync, writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { open } from 'tercet';

const [folder] = process.argv.slice(2);
const [file, id] = [openSync(`${folder}/lock.mdb`, 'r+'), new BigUint64Array(1)];
readSync(file, id, 0, 8, 8);
id[0]--;
writeSync(file, id, 0, 8, 8);
writeSync(1, 'rewound\n');
await sleep(200);
await (await open(folder)).close();
