import { describe, expect, test, vi } from 'vitest';
import {
  defaultGraph,
  literal,
  namedNode,
  quad,
  variable,
  type CallContext,
  type Procedure,
} from '../../../src/index.js';
import { ex, failure, never, numbered, sleep } from '../../database/support.js';
import { database, integer, iri, table, withProcedure } from './support.js';

const ALL = 'SELECT ?v { ?v :p [] }';
const [one, two] = [integer(1), integer(2)];

describe('a procedure', () => {
  test.each<[string, Procedure['call'], string[], boolean]>([
    ['an array', () => [one, two], ['1', '2'], true],
    [
      'a generator',
      function* () {
        yield* [one, two];
      },
      ['1', '2'],
      true,
    ],
    ['one term', () => one, ['1'], true],
    ['nothing', () => undefined, [], true],
    ['a repeated term', () => [one, two, one], ['1', '2'], true],
    ['a promise', () => sleep().then(() => new Set([one, two])), ['1', '2'], false],
    [
      'an async generator',
      async function* () {
        yield one;
        await sleep();
        yield two;
      },
      ['1', '2'],
      false,
    ],
  ])('may give %s', async (_, call, rows, isSync) => {
    const db = await withProcedure(call);
    expect(table(await db.select(ALL))).toEqual(rows);
    if (isSync) expect(db.querySync(ALL)).toHaveLength(rows.length);
    else expect(() => db.querySync(ALL)).toThrow(failure('USAGE', 'wait for :p'));
  });

  test('matches only with the rows that have the results asked for', async () => {
    const db = await withProcedure(() => [{ a: one, b: two }, { a: two }], '', { results: ['a', 'b'] });
    expect(table(await db.select('SELECT ?a { [ :a ?a ] :p [] }'))).toEqual(['1', '2']);
    expect(table(await db.select('SELECT ?a { [ :a ?a ; :b [] ] :p [] }'))).toEqual(['1']);
    expect(table(await db.select('SELECT ?a ?b { ?r :a ?a ; :p [] OPTIONAL { ?r :b ?b } }'))).toEqual(['1 2', '2 -']);
  });

  test.each([
    '?s :size ?x . ?v :p [ :x ?x ]',
    '?s :size ?x OPTIONAL { ?v :p [ :x ?x ] }',
    '?s :size ?x FILTER EXISTS { ?v :p [ :x ?x ] }',
  ])('runs once for each distinct input in %s', async (pattern) => {
    const call = vi.fn(({ x }) => [x]);
    const db = await withProcedure(call, ':a :size 1, 2 . :b :size 1, 2 . :c :size 1 .');
    expect(await db.select(`SELECT * { ${pattern} }`)).toHaveLength(5);
    expect(call).toHaveBeenCalledTimes(2);
  });

  test('has a few asynchronous calls under way at once', async () => {
    let [running, most] = [0, 0];
    const db = await withProcedure(async ({ x }) => {
      most = Math.max(most, ++running);
      await sleep(2);
      running--;
      return x;
    });
    await db.add(numbered(40).map(({ subject, object }) => quad(subject, ex('n'), object)));
    expect(await db.select('SELECT * { ?s :n ?x . ?x :p [ :x ?x ] }')).toHaveLength(40);
    expect(most).toBe(8);
  });

  test('ends at the memory limit', async () => {
    const db = await withProcedure(function* () {
      for (let i = 0; ; i++) yield integer(i);
    });
    await expect(db.ask('ASK { -1 :p [] }', { memoryLimit: 1e6 })).rejects.toEqual(failure('LIMIT'));
  });

  test('gives all of many rows, asynchronously', async () => {
    const db = await withProcedure(async function* () {
      for (let i = 1; i <= 10_000; i++) yield integer(i);
    });
    expect(table(await db.select('SELECT (SUM(?v) AS ?sum) { ?v :p [] }'))).toEqual(['50005000']);
  });
});

describe.each(['sync', 'async', 'slow', 'promised'])('an endless %s generator', (kind) => {
  async function endless() {
    const state = { rows: 0, closed: false, signal: undefined as AbortSignal | undefined };
    function* count() {
      try {
        for (;;) yield integer(++state.rows);
      } finally {
        state.closed = true;
      }
    }
    async function* later() {
      for (const row of count()) yield kind === 'slow' ? sleep(2).then(() => row) : row;
    }
    const db = await withProcedure((_, { signal }) => {
      state.signal = signal;
      return kind === 'sync' ? count() : kind === 'promised' ? Promise.resolve(count()) : later();
    });
    return { db, state };
  }

  test('is read little further than a LIMIT, and closed', async () => {
    const { db, state } = await endless();
    expect(table(await db.select(`${ALL} LIMIT 4`))).toEqual(['1', '2', '3', '4']);
    expect(state.rows).toBeLessThan(8);
    expect([state.closed, state.signal?.aborted]).toEqual([true, true]);
  });

  test('ends at the timeout', async () => {
    const { db, state } = await endless();
    await expect(db.ask('ASK { 0 :p [] }', { timeout: 40 })).rejects.toEqual(failure('TIMEOUT'));
    expect(state.signal?.reason).toEqual(failure('TIMEOUT'));
    await vi.waitFor(() => expect(state.closed).toBe(true));
  });

  test('ends with its stream', async () => {
    const { db, state } = await endless();
    for await (const { v } of db.stream(ALL)) if (v.value === '3') break;
    await vi.waitFor(() => expect(state.closed).toBe(true));
  });
});

describe('an ill-behaved procedure', () => {
  const fail = () => {
    throw new Error('no luck');
  };
  test.each<[string, () => unknown, string, string[]?]>([
    ['throws', fail, 'no luck'],
    ['rejects', () => sleep().then(fail), 'no luck'],
    [
      'throws midway',
      async function* () {
        yield one;
        fail();
      },
      'no luck',
    ],
    ['gives a number', () => [5], 'must be an RDF/JS term.* but got 5'],
    ['returns a string', () => 'text', 'but got "text"'],
    ['yields nothing', () => [undefined], 'must be an RDF/JS term'],
    ['gives a variable', () => [variable('x')], 'but got a Variable'],
    ['gives a bad IRI', () => [namedNode('a b')], 'not legal RDF'],
    ['gives a term for named results', () => [one], 'as in \\{ a \\}', ['a']],
    ['gives an unknown result', () => [{ b: one }], '"b", which is not among its results', ['a']],
  ])('is named when it %s', async (_, call, message, results) => {
    const db = await withProcedure(call as Procedure['call'], '', { results });
    const error = await db.select(`SELECT * { ${results ? '[ :a ?v ]' : '?v'}\n:p [] }`).catch((thrown) => thrown);
    expect(error).toEqual(failure('QUERY', `^:p failed: .*${message}`));
    expect([error.line, error.column]).toEqual([2, 1]);
  });

  test('is named when its estimate is no estimate', async () => {
    const db = await withProcedure(() => [], '', { estimate: () => ({ rows: NaN, cost: 1 }) });
    await expect(db.select(ALL)).rejects.toEqual(failure('QUERY', 'estimate\\(\\) of :p'));
  });

  test('does not hold up an abort by never answering', async () => {
    const controller = new AbortController();
    let signal: AbortSignal | undefined;
    const db = await withProcedure((_, context) => {
      signal = context.signal;
      setTimeout(() => controller.abort());
      return never;
    });
    await expect(db.select(ALL, { signal: controller.signal })).rejects.toEqual(failure('ABORTED'));
    expect(signal?.aborted).toBe(true);
  });
});

describe("a call's context", () => {
  const DATA = ':a :n 0 . :g { :a :n 1 } :h { :a :n 2 }';
  const matching = (...pattern: Parameters<CallContext['match']>) =>
    withProcedure(
      (_, { match }) =>
        [...match(...pattern)].map(({ object, graph }) => literal(object.value + graph.value.slice(-1))),
      DATA,
    );

  test('matches in the active graph', async () => {
    const db = await matching(ex('a'), ex('n'));
    expect(table(await db.select(ALL))).toEqual(['0']);
    expect(table(await db.select('SELECT ?v FROM :g FROM :h { ?v :p [] }'))).toEqual(['1', '2']);
    expect(table(await db.select('SELECT * { GRAPH ?g { ?v :p [] } }'))).toEqual(['g 1', 'h 2']);
  });

  test.each([
    [defaultGraph(), []],
    [ex('g'), ['1g']],
    [ex('h'), []],
    [variable('g'), ['1g']],
  ])('matches only in the dataset (%#)', async (graph, rows) => {
    expect(
      table(await (await matching(null, null, null, graph)).select('SELECT ?v FROM NAMED :g { ?v :p [] }')),
    ).toEqual(rows);
  });

  test("reads the query's snapshot, and only during the call", async () => {
    let kept!: CallContext;
    const db = await withProcedure(async (_, context) => {
      kept = context;
      await db.update('INSERT DATA { :a :n 9 }');
      return integer([...context.match()].length);
    }, DATA);
    expect(table(await db.select(ALL))).toEqual(['1']);
    expect(() => [...kept.match()]).toThrow(failure('ABORTED', 'has ended'));
    expect(kept.signal.aborted).toBe(false);
  });

  test('warns once, with the place', async () => {
    const db = await withProcedure((_, { warn }) => warn('odd'));
    const onWarning = vi.fn();
    await db.select('SELECT * { VALUES ?x { 1 2 }\n?v :p [ :x ?x ] }', { onWarning });
    expect(onWarning.mock.calls).toEqual([[{ message: ':p: odd', line: 2, column: 4 }]]);
  });
});

describe('a property function', () => {
  test('gets all that the group can bind, and gives the rest', async () => {
    const call = vi.fn((subject, [b, a]) => [
      { subject: [subject[0] ?? a, subject[1] ?? b], object: [subject[1] ?? b, subject[0] ?? a] },
    ]);
    const db = await database({ propertyFunctions: [{ iri: iri('swap'), call }] }, ':s :n 1 .');
    expect(table(await db.select('SELECT ?c ?d { (?a 2) :swap (?c ?d) . :s :n ?a }'))).toEqual(['2 1']);
    expect(call.mock.calls.map((args) => args.slice(0, 2))).toEqual([
      [
        [one, two],
        [undefined, undefined],
      ],
    ]);
    expect(table(await db.select('SELECT ?a ?b { (?a ?b) :swap (3 4) }'))).toEqual(['4 3']);
  });

  test('may leave an optional argument unbound, and must keep to the shape of its lists', async () => {
    const db = await database({
      propertyFunctions: [{ iri: iri('f'), subject: 'optional', call: () => ({ object: [one] }) }],
    });
    expect(table(await db.select('SELECT * { ?s :f (?o) }'))).toEqual(['- 1']);
    await expect(db.select('SELECT * { ?s :f (?o ?p) }')).rejects.toEqual(failure('QUERY', ':f failed: .*array of 2'));
  });
});
