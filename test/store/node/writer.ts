/** A program that writes to a store, run as a process or a thread: `writer FOLDER TASK`. It reports in lines. */
import { openStore } from '../../../src/store/open-store.js';
import { DEFAULT_TUNING } from '../../../src/store/tuning.js';
import { factory } from '../../../src/terms/factory.js';

const [path, task] = process.argv.slice(2);
const store = await openStore({ path }, { ...DEFAULT_TUNING, spillBytes: 100_000, runRows: 500 });

/** Adds quads that are numbered on from the store's size, so a lost or half-made write shows in the count. */
async function append(length: number, beforeCommit = async () => {}): Promise<number> {
  const transaction = await store.write();
  try {
    const snapshot = transaction.snapshot();
    snapshot.release();
    const loader = transaction.loader();
    const p = factory.namedNode('urn:x:p');
    await loader.add(
      Array.from({ length }, (_, n) => factory.quad(factory.namedNode(`urn:x:${snapshot.size + n}`), p, p)),
    );
    await loader.finish();
    await beforeCommit();
    await transaction.commit();
    return snapshot.size + length;
  } finally {
    transaction.rollback();
  }
}

if (task === 'count') for (let n = 0; n < 10; n++) await append(n === 5 ? 1000 : 10);
if (task === 'forever') for (let n = 0; ; n++) console.log(await append(n % 3 === 0 ? 1000 : 10));
if (task === 'hold') {
  await append(3000, () => {
    console.log('holding');
    return new Promise((resolve) => setTimeout(resolve, 60_000));
  });
}
if (task === 'overflow') {
  await append(10);
  console.log(await append(20_000).catch((error) => error.code));
  console.log(await append(10));
}
await store.close();
