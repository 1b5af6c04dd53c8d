import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { OPTIMIZE } from '../../../src/database/requests.js';
import { factory, open } from '../../../src/index.js';
import { KnownPlan } from '../../../src/plan/reuse/known-plan.js';

let db;
let adapt;

beforeEach(async () => {
  db = await open({ prefixes: { '': 'x:' } });
  const crowd = Array.from({ length: 3000 }, (_, n) => `:p${n} a :Person ; :age ${n % 90} .`);
  await db.update(`INSERT DATA {
    :a :name "A" ; :age 1 ; :knows :b ; a :Rare . :b :name "B" ; :age 2 ; :knows :a ; a :Scarce . :a :says <<( :a :knows :b )>> .
    GRAPH :g { :a :name "G" } ${crowd.join(' ')} }`);
  adapt = vi.spyOn(KnownPlan.prototype, 'adapt');
});
afterEach(async () => {
  adapt.mockRestore();
  await db.close();
});

const spell = (rows) => rows.map((row) => rows.variables.map((name) => row[name]?.value).join()).sort();

/** Checks the answer against that of the pattern as written, and tells whether an earlier plan gave it. */
async function reuses(query: string, options = {}) {
  adapt.mockClear();
  const rows = await db.select(query, options);
  expect(spell(rows)).toEqual(spell(await db.select(query, { ...options, [OPTIMIZE]: false })));
  return adapt.mock.results.some(({ value }) => value !== undefined);
}

async function reusesFor(template: string, ...constants: string[]) {
  const outcomes = [];
  for (const constant of constants) outcomes.push(await reuses(template.replaceAll('%', constant)));
  return outcomes.slice(1);
}

describe('a plan', () => {
  it.each([
    ['SELECT * { % :name ?name ; :knows ?x OPTIONAL { ?x :age ?age } }', ':a', ':b', ':missing'],
    ['SELECT * { { % ?p ?o } UNION { ?s ?p % } }', ':a', ':b'],
    ['SELECT * { ?x :name ?name FILTER NOT EXISTS { ?x :knows % } }', ':a', ':b'],
    ['SELECT * { ?x :name ?name ; :age ?age FILTER (?age > %) BIND (?age + % AS ?sum) }', '0', '1', '2'],
    ['SELECT (COUNT(*) AS ?n) { ?x a % }', ':Rare', ':Scarce', ':missing'],
  ])('serves for other constants in %s', async (template, ...constants) => {
    expect(await reusesFor(template, ...constants)).not.toContain(false);
  });

  it('serves for other bindings', async () => {
    const run = (name) => reuses('SELECT * { ?x :name ?name }', { bindings: { x: factory.namedNode(name) } });
    expect([await run('x:a'), await run('x:b')]).toEqual([false, true]);
  });

  it.each([
    ['SELECT * { :a % ?o }', ':name', ':age'],
    ['SELECT * { ?x :name ?name FILTER (?x = %) }', ':a', ':b'],
    ['SELECT * { ?x :name ?name FILTER (?x IN (:c, %)) }', ':a', ':b'],
    ['SELECT * { ?x :name ?name VALUES ?x { % } }', ':a', ':b'],
    ['SELECT * { GRAPH % {} }', ':g', ':missing'],
    ['SELECT * { ?x :says <<( % :knows ?y )>> }', ':a', ':b'],
    ['SELECT * { % :knows+ ?y }', ':a', ':missing'],
    ['SELECT * { ?x :name ?name ; :age ?age } ORDER BY (?age * %) LIMIT 1', '1', '-1'],
    ['SELECT (SUM(%) AS ?sum) { ?x :name ?name }', '1', '2'],
    ['SELECT * { ?x :name ?name } %', 'LIMIT 2', 'OFFSET 2'],
  ])('is made anew where it holds the constant, as in %s', async (template, ...constants) => {
    expect(await reusesFor(template, ...constants)).toEqual([false]);
  });

  it('is made anew for a constant with far more matches', async () => {
    expect(await reusesFor('SELECT * { ?x a % ; :age ?age }', ':Rare', ':Person', ':Scarce')).toEqual([false, true]);
    expect(await reusesFor('SELECT * { ?x a % ; :name ?name }', ':missing', ':Rare')).toEqual([false]);
  });

  it('does not outlast a write, which may give an id to a constant that had none', async () => {
    const query = 'SELECT * { :new :name ?name }';
    await reuses(query);
    await db.update('INSERT DATA { :new :name "N" }');
    expect(await reuses(query)).toBe(false);
  });

  it('keeps its own constants in a stream that is still open', async () => {
    const ages = (least) => `SELECT * { ?x :age ?age FILTER (?age >= ${least}) }`;
    await reuses(ages(0));
    const stream = db.stream(ages(1))[Symbol.asyncIterator]();
    let count = 0;
    for (; !(await stream.next()).done; count++) if (count === 0) expect(await reuses(ages(89))).toBe(true);
    expect(count).toBe(3002 - 34);
  });
});
