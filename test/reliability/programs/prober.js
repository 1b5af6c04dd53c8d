/** For each folder named on standard input, reads all of it and writes to it, and prints how that went. */
import { createHash } from 'node:crypto';
import { createInterface } from 'node:readline';
import { open } from 'tercet';

for await (const folder of createInterface(process.stdin)) {
  const report = { step: 'open' };
  let db;
  try {
    db = await open(folder);
    report.step = 'read';
    const hash = createHash('sha1').update(JSON.stringify(await db.views()));
    for await (const piece of db.dump({ format: 'nq' })) hash.update(piece);
    report.digest = hash.digest('hex');
    report.step = 'write';
    await db.update('DROP GRAPH <x:load>; INSERT DATA { <x:new> <x:a> 1 }');
    report.step = 'done';
  } catch (error) {
    report.error = error.code === 'STORAGE' ? 'STORAGE' : error.stack;
  }
  await db?.close();
  console.log(JSON.stringify(report));
}
