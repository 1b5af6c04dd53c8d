import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, vi } from 'vitest';
import { literal, type Term } from '../../src/index.js';
import type { ServerOptions } from '../../src/server/options.js';
import { parseRdf } from '../support/rdf.js';
import { EX, queryPath, served } from './support.js';

const NUMBERS = Array.from({ length: 300 }, (_, n) => `:s :p ${n} .`).join(' ');
const PRODUCT = '?s ?p ?a, ?b, ?c, ?d BIND(:tick(?a * 90000 + ?b * 300 + ?c + ?d * 27000000) AS ?x)';
const ENDLESS_ROWS = `SELECT * { ${PRODUCT} }`;
const ENDLESS_COUNT = `SELECT (MAX(?x) AS ?n) { ${PRODUCT} }`;

/** A server whose function `:tick` counts the work done, and fails after so many calls. */
async function ticking(options: Partial<ServerOptions> = {}, failAfter = Infinity) {
  let ticks = 0;
  const tick = (term: Term) => {
    if (++ticks > failAfter) throw new Error('The "tick" broke.');
    return literal(term.value.padEnd(200));
  };
  const server = await served(NUMBERS, options, { plugins: [{ functions: { [`${EX}tick`]: tick } }] });
  const started = () => vi.waitFor(() => expect(ticks).toBeGreaterThan(0), 20_000);
  async function stopped(): Promise<void> {
    for (let before = -1; before !== ticks; await sleep(150)) before = ticks;
  }
  return { ...server, started, stopped, ticks: () => ticks };
}

it('answers a short query during a long one, and stops that when its client leaves', async () => {
  const { url, query, started, stopped } = await ticking({ timeout: 600_000 });
  const long = get(new URL(queryPath(ENDLESS_COUNT), url)).on('error', () => undefined);
  await started();
  expect((await query('ASK { :s :p 7 }')).text).toContain('true');
  long.destroy();
  await stopped();
});

it('computes no further than a client reads, and goes on when it does', async () => {
  const { url, stopped, ticks } = await ticking({ timeout: 600_000 });
  const [response] = (await once(get(new URL(queryPath(ENDLESS_ROWS), url)), 'response')) as [IncomingMessage];
  await stopped();
  const paused = ticks();
  expect(paused).toBeLessThan(200_000);
  response.resume();
  await vi.waitFor(() => expect(ticks()).toBeGreaterThan(paused), 20_000);
  response.destroy();
});

it('ends a query at the timeout', async () => {
  const { query } = await ticking({ timeout: 50 });
  expect(await query(ENDLESS_COUNT)).toMatchObject({ status: 503, text: expect.stringMatching(/^TIMEOUT/) });
});

it('gives an early failure its status', async () => {
  const { query } = await ticking({}, 0);
  expect(await query(ENDLESS_ROWS)).toMatchObject({ status: 400, text: expect.stringContaining('broke') });
});

it('breaks off an answer that fails late, so that neither HTTP nor a parser takes it for whole', async () => {
  const { query } = await ticking({}, 15_000);
  const reply = await query(`CONSTRUCT { ?s ?p ?x } { ${PRODUCT} }`, { accept: 'application/n-triples' });
  expect(reply).toMatchObject({ status: 200, complete: false });
  const end = reply.text.split('\n').slice(-5).join('\n');
  expect(end).toMatch(/\n"INCOMPLETE ANSWER: [^"]*broke[^"]*$/);
  expect(() => parseRdf(end)).toThrow();
});

it('rolls back an update that is under way when the server closes', async () => {
  const { db, server, send, started } = await ticking({ writable: true });
  const body = `INSERT DATA { :a :b :c } ; INSERT { :a :b ?n } WHERE { ${ENDLESS_COUNT} }`;
  const reply = send('/sparql', { headers: { 'content-type': 'application/sparql-update' }, body });
  await started();
  await server.close();
  expect(await reply).toMatchObject({ status: 503, text: expect.stringContaining('shutting down') });
  expect(db.size).toBe(300);
});
