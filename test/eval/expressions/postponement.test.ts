import { describe, expect, it } from 'vitest';
import { literal, open } from '../../../src/index.js';

const ROWS = `VALUES ?n { ${Array.from({ length: 60 }, (_, n) => n).join(' ')} }`;

/** `:later` gives its argument back as `:now` does, but has every seventh waited for. */
async function opened(value = async (term) => term) {
  const waitedFor = [];
  function later(term) {
    if (term.value % 7 === 0) this.postpone((signal) => (waitedFor.push(term.value), value(term, signal)));
    return term;
  }
  const functions = { 'urn:x:later': later, 'urn:x:now': (term) => term };
  return { db: await open({ prefixes: { '': 'urn:x:' }, plugins: [{ functions }] }), waitedFor };
}

describe('a call that is postponed', () => {
  it.each([
    [`SELECT * { ${ROWS} FILTER(?n > 10 && :f(?n) < 50) } ORDER BY ?n`, 7],
    [`SELECT (:f(?n) + :f(?n + 7) AS ?v) { ${ROWS} } ORDER BY ?n`, 18],
    [`SELECT (IF(?n < 20, :f(?n), -1) AS ?v) { ${ROWS} } ORDER BY ?n`, 3],
    [`SELECT * { ${ROWS} } ORDER BY DESC(:f(?n)) LIMIT 50`, 9],
    [
      `SELECT (SUM(?n) AS ?a) (SUM(:f(?n)) AS ?b) (COUNT(DISTINCT :f(?n)) AS ?c) { ${ROWS} } GROUP BY (?n < 9) ORDER BY ?a`,
      18,
    ],
    ['SELECT (:f(7) AS ?v) {}', 1],
  ])('is waited for once, and changes nothing, in %s', async (text, waits) => {
    const { db, waitedFor } = await opened();
    expect(await db.select(text.replaceAll(':f(', ':later('))).toEqual(
      await db.select(text.replaceAll(':f(', ':now(')),
    );
    expect(waitedFor).toHaveLength(waits);
  });

  it('has the value that was waited for, even if its arguments are others the second time', async () => {
    const { db } = await opened(async () => literal('waited'));
    const [{ v }] = await db.select('SELECT (:later(7 * ROUND(1e6 * RAND())) AS ?v) {}');
    expect(v.value).toBe('waited');
  });

  it('is made on the spot if the wait gives nothing, or the query cannot wait', async () => {
    const { db, waitedFor } = await opened(async () => undefined);
    const text = 'SELECT (:later(7) AS ?v) {}';
    expect([db.querySync(text)[0].v.value, waitedFor.length]).toEqual(['7', 0]);
    expect([(await db.select(text))[0].v.value, waitedFor.length]).toEqual(['7', 1]);
  });

  it('is told when the query ends before it', async () => {
    const controller = new AbortController();
    let told;
    const { db } = await opened((_, signal) => {
      told = signal;
      setImmediate(() => controller.abort());
      return new Promise(() => {});
    });
    const asking = db.select('SELECT (:later(7) AS ?v) {}', { signal: controller.signal });
    await expect(asking).rejects.toMatchObject({ code: 'ABORTED' });
    expect(told.aborted).toBe(true);
  });
});
