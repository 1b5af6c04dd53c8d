/** `teller.js FOLDER NAME COUNT`, as a process or a thread, moves money between accounts and signs for each move. */
import { open } from 'tercet';

const [folder, name, count] = process.argv.slice(2);
let db = await open(folder);
for (let n = 0; n < Number(count); n++) {
  await db.transaction(async (tx) => {
    for (const [account, change] of [
      [n % 5, -n],
      [(n * name.length) % 5, n],
    ]) {
      await tx.update(`
        DELETE { <x:${account}> <x:has> ?old } INSERT { <x:${account}> <x:has> ?new }
        WHERE { <x:${account}> <x:has> ?old BIND(?old + ${change} AS ?new) }`);
    }
    await tx.update(`INSERT DATA { GRAPH <x:log> { <x:${name}> <x:moved> ${n} } }`);
  });
  if (n % 4 === 0) db = await db.close().then(() => open(folder));
}
await db.close();
