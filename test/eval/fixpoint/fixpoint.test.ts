import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { datasetOf } from '../../../src/eval/dataset.js';
import { Driver } from '../../../src/eval/driver.js';
import { evaluate } from '../../../src/eval/evaluate.js';
import { Execution } from '../../../src/eval/execution.js';
import { DerivedGraph } from '../../../src/eval/fixpoint/derived-graph.js';
import { describeFixpoint, fixpoint } from '../../../src/eval/fixpoint/fixpoint.js';
import { open } from '../../../src/index.js';
import { openStore } from '../../../src/store/open-store.js';
import { parse } from '../../../src/syntax/parse.js';
import { rewritePatterns } from '../../../src/syntax/traverse.js';
import { toNTriples } from '../../../src/terms/n-triples.js';
import { ex, failure, prefixes } from '../../database/support.js';

const store = await openStore({});

/**
 * Runs rules of the form `[graph, template, body]` on the arcs `[s, p, o]`. In a body, `GRAPH :A` and `GRAPH :B` read
 * the recursive graphs, and the default graph merges the arcs with `merged`.
 */
function solve(arcs, rules, { merged = [], afterRound = undefined, ...settings } = {}) {
  const execution = new Execution(store.snapshot(), settings);
  const graphs = Object.fromEntries(['A', 'B', 'data'].map((name) => [name, new DerivedGraph(name, execution)]));
  graphs.data.add([0, 1, 2].map((at) => Uint32Array.from(arcs, (arc) => execution.terms.intern(ex(arc[at])))));
  const dataset = datasetOf([], {}, execution);
  const within = (names, input) => ({ type: 'within', graphs: names.map((name) => graphs[name]), input });
  const parsed = rules.map(([name, head, body]) => {
    const { template, pattern } = parse(`CONSTRUCT { ${head} } { ${body} }`, { prefixes });
    const inner = rewritePatterns(pattern, (node) =>
      node.type === 'graph' ? within([node.name.value.at(-1)], node.input) : node,
    );
    return { graph: graphs[name], template, body: within(['data', ...merged], inner), dataset };
  });
  const report = new Driver(execution).runSync(fixpoint(parsed, execution, afterRound));
  const triples = (name) => {
    const all = within([name], parse('ASK { ?s ?p ?o }').pattern);
    return [...evaluate(all, ['s', 'p', 'o'], dataset, execution)].flatMap(({ length, columns }) =>
      Array.from({ length }, (_, row) => columns.map((ids) => toNTriples(execution.terms.term(ids[row]))).join(' ')),
    );
  };
  return { report, graphs, triples, execution };
}

async function naively(arcs, rules, merged) {
  const db = await open({ prefixes });
  await db.update(`INSERT DATA { GRAPH :data { ${arcs.map((arc) => `:${arc.join(' :')} .`).join(' ')} } }`);
  await db.update('CREATE GRAPH :A; CREATE GRAPH :B');
  const using = `${['data', ...merged].map((name) => `USING :${name}`).join(' ')} USING NAMED :A USING NAMED :B`;
  const round = rules.map(([name, head, body]) => `INSERT { GRAPH :${name} { ${head} } } ${using} WHERE { ${body} }`);
  for (let before = -1; ;) {
    await db.update(round.join(';'));
    const rows = await db.select('SELECT * { VALUES ?g { :A :B } GRAPH ?g { ?s ?p ?o } }');
    const hasGrown = rows.length > before;
    before = rows.length;
    if (hasGrown) continue;
    await db.close();
    return rows.map(({ g, s, p, o }) => `${g.value.at(-1)} ${[s, p, o].map(toNTriples).join(' ')}`);
  }
}

const chain = (length) => Array.from({ length }, (_, n) => [`n${n}`, 'p', `n${n + 1}`]);
const COPY = ['A', '?x :p ?y', '?x :p ?y'];
const LINEAR = ['A', '?x :p ?y', 'GRAPH :A { ?x :p ?m } ?m :p ?y'];

describe('a fixpoint', () => {
  it('agrees with repeating INSERT on random monotone rules', async () => {
    const [predicate, node] = [fc.constantFrom('p', 'q'), fc.integer({ min: 0, max: 6 }).map((n) => `n${n}`)];
    const paths = [':p', ':q', '^:p', ':p+', ':q*', '(:p/^:q)+', ':p?', '(:p|:q/:q)', '!:p', '(^:p|:q?)', '^(:q/:p*)+'];
    const arc = fc.tuple(fc.constantFrom('', 'GRAPH :A', 'GRAPH :B'), fc.constantFrom(':p', ':q', ...paths)).map(
      ([graph, path]) =>
        (from, to) =>
          `${graph} { ${from} ${path} ${to} }`,
    );
    const shapes = [
      (a) => a('?x', '?y'),
      (a, b) => `${a('?x', '?m')} ${b('?m', '?y')}`,
      (a, b) => `${a(':n0', '?x')} ${b('?y', ':n1')}`,
      (a, b) => `{ ${a('?x', '?y')} } UNION { ${b('?y', '?x')} } FILTER(?x != :n2)`,
      (a, b) => `${a('?x', '?y')} FILTER EXISTS { ${b('?y', '?z')} }`,
      (a, b) => `?x :q ?y FILTER(EXISTS { ${a('?x', '?y')} } || EXISTS { ${b('?y', '?z')} ?z :p ?x })`,
      (a, b) => `${a('?x', '?y')} BIND(EXISTS { ${b('?y', '?x')} } AS ?back) FILTER(?back)`,
      (a, b) => `{ SELECT DISTINCT ?x ?m { ${a('?x', '?m')} } } ${b('?m', '?z')} BIND(?z AS ?y)`,
      (a) => `${a('?x', '?m')} OPTIONAL { VALUES (?m ?z) { (:n1 :n5) } } BIND(COALESCE(?z, ?m) AS ?y)`,
      (a) => `${a('?x', '?y')} MINUS { VALUES ?y { :n3 :n4 } }`,
    ];
    const rule = fc
      .tuple(fc.constantFrom('A', 'B'), predicate, fc.constantFrom(...shapes), arc, arc)
      .map(([graph, name, shape, a, b]) => [graph, `?x :${name} ?y`, shape(a, b)]);
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(node, predicate, node), { minLength: 3, maxLength: 8 }),
        fc.array(rule, { minLength: 1, maxLength: 3 }),
        fc.subarray(['A', 'B']),
        async (arcs, more, merged) => {
          const rules = [COPY, ...more];
          const { triples } = solve(arcs, rules, { merged });
          const found = ['A', 'B'].flatMap((name) => triples(name).map((triple) => `${name} ${triple}`));
          expect(found.sort()).toEqual((await naively(arcs, rules, merged)).sort());
        },
      ),
      { seed: 7, numRuns: 60 },
    );
  });

  it('reports its rounds', () => {
    const { report } = solve(chain(3), [COPY, LINEAR]);
    expect(describeFixpoint('A', report)).toMatchObject({ detail: 'A, 3 rounds: 3, 2, 1', actualRows: 6 });
  });

  it('doubles the length of paths in each round of a non-linear rule', () => {
    const { report, graphs } = solve(chain(64), [COPY, ['A', '?x :p ?y', 'GRAPH :A { ?x :p ?m . ?m :p ?y }']]);
    expect([report.rounds.length, graphs.A.size]).toEqual([7, 2080]);
  });

  it('runs a subquery of finished graphs a few times, and not in each round', () => {
    let calls = 0;
    const functions = new Map([[ex('count').value, (term) => (calls++, term)]]);
    const body = 'GRAPH :A { ?x :p ?m } { SELECT ?m (SAMPLE(:count(?z)) AS ?y) { ?m :p ?z } GROUP BY ?m }';
    const rules = [
      ['A', ':n0 :p :n0', ''],
      ['A', '?x :p ?y', body],
    ];
    expect(solve(chain(200), rules, { functions }).graphs.A.size).toBe(201);
    expect(calls).toBeLessThan(200 * 5);
  });

  it('makes one blank node for a solution that several deltas find', () => {
    const rules = [COPY, ['A', '[] :from ?x', 'GRAPH :A { ?x :p ?m . ?m :p ?y }']];
    expect(solve(chain(5), rules).graphs.A.size).toBe(5 + 4);
  });

  it('tells the caller of each round that adds triples', () => {
    let rounds = 0;
    solve(chain(5), [COPY, LINEAR], { afterRound: () => rounds++ });
    expect(rounds).toBe(5);
  });

  it('obeys the time-out and the memory limit', () => {
    const rules = [
      ['A', ':c :is 0', ''],
      ['A', ':c :is ?m', 'GRAPH :A { :c :is ?n } BIND(?n + 1 AS ?m)'],
    ];
    expect(() => solve([], rules, { timeout: 20 })).toThrow(failure('TIMEOUT'));
    expect(() => solve(chain(400), [COPY, LINEAR], { memoryLimit: 500_000 })).toThrow(failure('LIMIT', 'memoryLimit'));
  });
});
