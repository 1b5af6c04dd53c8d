import { describe, expect, it, onTestFinished } from 'vitest';
import { datasetOf } from '../../../src/eval/dataset.js';
import { Driver } from '../../../src/eval/driver.js';
import { Execution } from '../../../src/eval/execution.js';
import { answer } from '../../../src/eval/forms/answer.js';
import { openStore } from '../../../src/store/open-store.js';
import { parse } from '../../../src/syntax/parse.js';
import { rewritePatterns } from '../../../src/syntax/traverse.js';

/** `?n <upTo> ?i` gives 1 to n, a row at a time, and notes each n that it is run on. */
function upTo({ waits = false } = {}) {
  const runs = [];
  return {
    runs,
    name: 'upTo',
    unmetNeed: (bound) => (bound[0] ? undefined : 'nothing binds its subject'),
    reads: (index) => index === 0,
    alwaysBinds: () => true,
    estimate: () => ({ rows: 3, cost: 100 }),
    *run(inputs, { execution }) {
      for (let row = 0; row < inputs.length; row++) {
        const n = execution.terms.value(inputs.columns[0][row]);
        runs.push(n);
        if (waits) yield* execution.wait(new Promise((resolve) => setTimeout(resolve, 1)), 'a timer');
        for (let i = 1; i <= n; i++) {
          yield { length: 1, columns: [undefined, Uint32Array.of(execution.terms.integer(i)), Uint32Array.of(row)] };
        }
      }
    },
  };
}

async function run(text, callee, how = 'run') {
  const store = await openStore({});
  onTestFinished(() => store.close());
  const parsed = parse(text, {});
  const pattern = rewritePatterns(parsed.pattern, (node) =>
    node.type === 'bgp' && node.triples.length === 1
      ? {
          type: 'call',
          callee,
          args: [node.triples[0].subject, node.triples[0].object],
          span: node.triples[0].spans[1],
        }
      : node,
  );
  const execution = new Execution(store.snapshot(), { locate: (span) => parsed.locate(span) });
  const dataset = datasetOf([], {}, execution);
  const rows = await new Driver(execution)[how](answer({ query: { ...parsed, pattern }, dataset }, execution));
  return rows.map((row) => rows.variables.map((name) => row[name]?.value ?? '-').join(' ')).sort();
}

describe('a call', () => {
  it.each([
    ['later in the group', '?n <upTo> ?i VALUES ?n { 2 }', ['2 1', '2 2']],
    ['outside an OPTIONAL', 'VALUES ?n { 0 1 } OPTIONAL { ?n <upTo> ?i }', ['0 -', '1 1']],
    ['outside a UNION', '{ ?n <upTo> ?i } UNION { ?n <upTo> 1 } VALUES ?n { 1 }', ['1 -', '1 1']],
    ['outside an EXISTS', 'VALUES ?n { 1 3 } FILTER EXISTS { ?n <upTo> 2 }', ['3 -']],
    [
      'outside a subquery',
      '{ SELECT ?n (SUM(?k) AS ?i) { ?n <upTo> ?k } GROUP BY ?n } VALUES ?n { 3 4 }',
      ['3 6', '4 10'],
    ],
    ['by a BIND', '?n <upTo> ?i BIND(1 AS ?one) { BIND(0 + 1 AS ?n) }', ['1 1']],
    ['by another call', '{ ?n <upTo> ?i } { 2 <upTo> ?n }', ['1 1', '2 1', '2 2']],
    ['in only some rows', 'VALUES ?n { UNDEF 1 } ?n <upTo> ?i', ['1 1']],
  ])('takes an input that is bound %s', async (_, pattern, expected) => {
    expect(await run(`SELECT ?n ?i { ${pattern} }`, upTo())).toEqual(expected);
  });

  it('is filtered by a result that is bound, or is its own input', async () => {
    expect(await run('SELECT * { VALUES (?n ?i) { (3 2) (3 4) (1 UNDEF) } ?n <upTo> ?i }', upTo())).toEqual([
      '1 1',
      '3 2',
    ]);
    expect(await run('SELECT * { VALUES ?n { 0 3 } ?n <upTo> ?n }', upTo())).toEqual(['3']);
  });

  it('runs once for each distinct input, across batches', async () => {
    const routine = upTo();
    const values = Array.from({ length: 9000 }, (_, row) => row % 3).join(' ');
    expect(await run(`SELECT (SUM(?i) AS ?sum) { VALUES ?n { ${values} } ?n <upTo> ?i }`, routine)).toEqual(['12000']);
    expect(routine.runs).toEqual([0, 1, 2]);
  });

  it('is stopped by LIMIT', async () => {
    expect(await run('SELECT ?i { 1000000000000 <upTo> ?i } LIMIT 2', upTo())).toEqual(['1', '2']);
  });

  it('suspends the evaluator, which a synchronous run refuses', async () => {
    const query = 'SELECT * { VALUES ?n { 0 2 } OPTIONAL { ?n <upTo> ?i } }';
    expect(await run(query, upTo({ waits: true }))).toEqual(['0 -', '2 1', '2 2']);
    await expect(run(query, upTo({ waits: true }), 'runSync')).rejects.toThrow(/wait for a timer/);
  });

  it('is an error at its place if nothing binds its input', async () => {
    await expect(run('SELECT * {\n ?n <upTo> ?i }', upTo())).rejects.toMatchObject({
      code: 'QUERY',
      message: expect.stringContaining('nothing binds its subject'),
      line: 2,
      column: 5,
    });
  });
});
