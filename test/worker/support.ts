import { MessageChannel } from 'node:worker_threads';
import { onTestFinished } from 'vitest';
import { open } from '../../src/index.js';
import { connect, expose, type ExposeOptions } from '../../src/worker/index.js';

export const prefixes = { '': 'http://x/' };

const digits = (name: string) => `VALUES ?${name} { 0 1 2 3 4 5 6 7 8 9 }`;
/** A pattern with 10 to the power of `places` solutions. */
export const numbers = (places: number) => [...'abcdefghijkl'.slice(0, places)].map(digits).join(' ');
export const endlessCount = `SELECT (SUM(?a * ?b * ?c * ?d * ?e * ?f * ?g * ?h * ?i * ?j * ?k) AS ?n) { ${numbers(11)} }`;

/** A database, and a connection to it over real ports. Both ends are on this thread, so a test can look at both. */
export async function connected(options: Parameters<typeof open>[1] = {}, exposure: ExposeOptions = {}) {
  const local = await open({ prefixes, ...options });
  const { port1, port2 } = new MessageChannel();
  const exposed = expose(local, port1, exposure);
  const db = await connect(port2);
  onTestFinished(async () => {
    await db.close();
    await local.close();
  });
  return { db, local, exposed, port: port2 };
}

export async function failure(promise: PromiseLike<unknown>) {
  return promise.then(
    () => Promise.reject(new Error('It did not fail.')),
    (error) => error,
  );
}
