/** `overflow.js FOLDER COPY` tries each kind of write with more than there is room for, and prints what came of it. */
import { randomBytes } from 'node:crypto';
import { literal, namedNode, open, quad } from 'tercet';

const [folder, copy] = process.argv.slice(2);
const noise = (bytes = 1 << 20) => randomBytes(bytes).toString('hex');
const fact = (text) => quad(namedNode('x:s'), namedNode('x:p'), literal(text));

const db = await open(folder);
const attempts = {
  add: () => db.add(fact(noise())),
  update: () => db.update('CLEAR ALL; INSERT { <x:s> <x:p> ?text } WHERE {}', { bindings: { text: noise() } }),
  load: () => db.loadText(Array.from({ length: 2000 }, () => `<x:s> <x:p> "${noise(512)}" .`).join('\n')),
  view: () => db.defineView('x:view', `CONSTRUCT WHERE { ?s ?p ?o } # ${noise()}`),
  // So much is written out before the commit, and the transaction can go on without it.
  async spill() {
    const text = noise();
    let failure;
    await db.transaction(async (tx) => {
      await tx.add(fact('before'));
      await tx.load(Array.from({ length: 10 }, (_, i) => fact(i + text))).catch((error) => (failure = error));
      await tx.add(fact('after'));
    });
    throw failure;
  },
};
for (const [name, attempt] of Object.entries(attempts)) {
  console.log(name, await attempt().catch((error) => error.code));
  await db.add(fact(name));
}
await db.backup(copy);
await db.close();
