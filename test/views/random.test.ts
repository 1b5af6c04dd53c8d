/** Random rule sets, against plain INSERTs that are repeated until they add nothing. */
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { OPTIMIZE } from '../../src/database/requests.js';
import { open, type QueryOptions } from '../../src/index.js';
import { prefixes } from '../database/support.js';
import { lines } from './support.js';

const pick = fc.constantFrom;
const node = pick(':a', ':b', ':c', ':d', ':e');
const predicate = fc.oneof({ arbitrary: pick(':p'), weight: 3 }, pick(':q'));
const variable = pick('?x', '?y', '?z');
const term = fc.oneof({ arbitrary: variable, weight: 6 }, node);
const verb = fc.oneof({ arbitrary: predicate, weight: 8 }, pick('?v'));
const words = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((all) => all.join(' '));

/** Fills in a template with a value of each arbitrary. */
function text(strings: TemplateStringsArray, ...parts: fc.Arbitrary<string>[]) {
  return fc.tuple(...parts).map((values) => String.raw(strings, ...values));
}

const data = fc.array(words(node, predicate, fc.oneof({ arbitrary: node, weight: 8 }, pick('1'))), {
  minLength: 4,
  maxLength: 12,
});

/** Patterns that read `positive` graphs anywhere, and `finished` ones under negation too. */
function patterns(positive: string[], finished: string[]) {
  const from = (graphs: string[], triple: fc.Arbitrary<string>) =>
    fc
      .tuple(pick(...graphs), triple)
      .map(([graph, inside]) => (graph ? `GRAPH ${graph} { ${inside} }` : `${inside} .`));
  const path = fc.oneof({ arbitrary: verb, weight: 10 }, pick(':p+', ':p*', '(:p|^:q)', ':p/:q'));
  const atom = from(positive, words(term, path, term));
  const lower = from(finished, words(term, path, term));
  const member = fc.oneof(
    { arbitrary: atom, weight: 10 },
    text`{ ${atom} } UNION { ${atom} }`,
    text`VALUES ${variable} { ${node} ${fc.oneof(node, pick('UNDEF'))} }`,
    text`FILTER(${variable} ${pick('=', '!=')} ${term})`,
    text`FILTER EXISTS { ${atom} }`,
    text`FILTER NOT EXISTS { ${lower} }`,
    text`MINUS { ${lower} }`,
    text`OPTIONAL { ${lower} }`,
    text`{ SELECT ?x ?y { ${atom} ${atom} } }`,
    text`{ SELECT ?x (COUNT(*) AS ?z) { ${lower} } GROUP BY ?x }`,
    text`{ ${from(positive, words(pick('?x'), verb, pick('?y')))} BIND(${pick('?y', ':a')} AS ?z) }`,
  );
  const group = fc.tuple(atom, fc.array(member, { maxLength: 3 })).map(([first, rest]) => [first, ...rest].join(' '));
  return { from, atom, group };
}

/** `:v0` is in the first stratum, and `:v1` and `:v2` may read each other. */
const STRATA = [[':v0'], [':v1', ':v2']];
const VIEWS = STRATA.flat();

function definition(view: string) {
  const level = STRATA.findIndex((views) => views.includes(view));
  const finished = [':data', ...STRATA.slice(0, level).flat()];
  const rules = fc.tuple(pick([], [], [], STRATA[level]), fc.boolean()).chain(([others, isRecursive]) => {
    const own = isRecursive ? [view, ...others] : others.filter((other) => other !== view);
    const { from, group } = patterns(['', ...finished, ...own], finished);
    const link = (graphs: string[], triple: string) => from(graphs, pick(triple));
    const [self, any] = [isRecursive ? [view, view, ''] : [''], ['', ...finished]];
    const chainRule = fc.oneof(
      fc.oneof(link(any, '?x :p ?z'), link(any, '?z :q ?x')),
      words(link(self, '?x :p ?y'), fc.oneof(link(any, '?y :p ?z'), link(any, '?z :q ?y'))),
      words(fc.oneof(link(any, '?x :p ?y'), link(any, '?y :q ?x')), link(self, '?y :p ?z')),
      words(link(self, '?x :p ?y'), link(self, '?y :p ?z')),
    );
    const heads = fc.array(words(term, verb, term), { minLength: 1, maxLength: 2 }).map((all) => all.join(' . '));
    const rule = fc.record({
      shape: fc.oneof(fc.tuple(pick('?x :p ?z'), chainRule), fc.tuple(heads, group)),
      defaults: fc.subarray([...finished.slice(1), ...own], {
        maxLength: Math.min(1, finished.length - 1 + own.length),
      }),
    });
    return fc.array(rule, { minLength: 1, maxLength: 4 }).map((all) =>
      all.map(({ shape: [head, body], defaults }) => ({
        head,
        body,
        dataset: [':data', ...defaults, ...[...finished, ...own].map((graph) => `NAMED ${graph}`)],
      })),
    );
  });
  return rules.map((all) => ({ view, rules: all }));
}

const query = (() => {
  const { from, group } = patterns(['', '?g', ...VIEWS, ...VIEWS], ['', ...VIEWS]);
  const way = fc.oneof({ arbitrary: verb, weight: 2 }, pick(':p+', '(:p|:q)*', '(:p/:q)+', '!:q+', '(:p/^:q)+'));
  return fc.oneof(group, from(VIEWS, words(node, way, pick('?y'))), from(VIEWS, words(pick('?x'), way, node)));
})();

const trial = fc.record({
  data,
  definitions: fc.tuple(...VIEWS.map(definition)),
  queries: fc.array(query, { minLength: 4, maxLength: 4 }),
  stored: fc.boolean(),
});

it('views agree with a naive fixpoint, on demand and not', { timeout: 600_000 }, async () => {
  let answered = 0;
  const property = fc.asyncProperty(trial, async ({ data, definitions, queries, stored }) => {
    await using db = await open({ prefixes });
    await using naive = await open({ prefixes });
    for (const each of [db, naive]) await each.update(`INSERT DATA { GRAPH :data { ${data.join(' . ')} } }`);
    for (const view of VIEWS) await naive.update(`CREATE GRAPH ${view}`);
    for (const stratum of STRATA) {
      const inserts = definitions
        .filter(({ view }) => stratum.includes(view))
        .flatMap(({ view, rules }) =>
          rules.map(
            ({ head, body, dataset }) =>
              `INSERT { GRAPH ${view} { ${head} } } USING ${dataset.join(' USING ')} WHERE { ${body} }`,
          ),
        );
      for (let before = -1; before < naive.size;) {
        before = naive.size;
        await naive.update(inserts.join(' ; '));
      }
    }

    let clauses = '';
    for (const { view, rules } of definitions) {
      const constructs = rules.map(
        ({ head, body, dataset }) => `CONSTRUCT { ${head} } FROM ${dataset.join(' FROM ')} { ${body} }`,
      );
      if (stored) await db.defineView(prefixes[''] + view.slice(1), constructs.join(' UNION '));
      else clauses += `FROM NAMED ${view} [ ${constructs.join(' UNION ')} ] `;
    }
    for (const pattern of queries) {
      const select = (more: string) =>
        `SELECT ?g ?x ?y ?z ?v ${more} FROM :data FROM :v1 FROM NAMED ${VIEWS.join(' FROM NAMED ')} { ${pattern} }`;
      const expected = await lines(naive, select(''));
      expect(await lines(db, select(clauses))).toEqual(expected);
      expect(await lines(db, select(clauses), { [OPTIMIZE]: false } as QueryOptions)).toEqual(expected);
      answered += Number(expected.length > 0);
    }
  });
  const numRuns = Number(process.env.TERCET_RUNS ?? 40);
  await fc.assert(property, { seed: Number(process.env.TERCET_SEED ?? 4), numRuns });
  expect(answered).toBeGreaterThan(numRuns / 2);
});
