import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BATCH_SIZE, UNIT } from '../../../src/eval/batch.js';
import { effectiveBooleanValue } from '../../../src/eval/expressions/apply.js';
import { compileColumn, compileFilter } from '../../../src/eval/expressions/compile.js';
import type { SlotExpression } from '../../../src/plan/slot-expression.js';
import type { BuiltIn } from '../../../src/syntax/expression.js';
import { factory } from '../../../src/terms/factory.js';
import { integerLiteral } from '../../../src/terms/values.js';
import { anyTerm, anyValue, awkwardTerms, exactNumber, SEED } from '../../terms/arbitraries.js';
import { batchOf, call, cast, constant, meaning, newExecution, show, showIds, slot, type Value } from './support.js';

const names = (list: string) => list.split(' ') as BuiltIn[];
const UNARY = names(
  '! bound uplus uminus abs ceil floor round isiri isblank isliteral isnumeric istriple haslang str lang strlen year month day hours minutes',
);
const ARITHMETIC = names('+ - * /');
const BINARY = [...ARITHMETIC, ...names('= != < <= > >= sameterm in || && coalesce')];
const TEXT_TESTS = names('contains strstarts strends regex');
const CASTS = ['float', 'double', 'integer', 'string', 'boolean'];

/** Both compiled forms must agree with the library, over several batches. */
function expectAgreement(expression: SlotExpression, ...batches: Value[][][]): void {
  const execution = newExecution();
  const column = compileColumn(expression, execution);
  const filter = compileFilter(expression, execution);
  for (const rows of batches) {
    const batch = batchOf(rows, execution);
    const expected = rows.map((row) => meaning(expression, row));
    const actual = showIds(column(batch).subarray(0, rows.length), execution);
    const wrong = rows.findIndex((_, i) => actual[i] !== show(expected[i]));
    if (wrong >= 0) expect(actual[wrong], rows[wrong].map(show).join(', ')).toBe(show(expected[wrong]));
    const passed = new Uint32Array(rows.length);
    const passing = [...rows.keys()].filter((i) => effectiveBooleanValue(expected[i]));
    expect(passed.subarray(0, filter(batch, passed)).join()).toBe(passing.join());
  }
}

const values = [undefined, ...awkwardTerms];
const singles = values.map((value) => [value]);
const pairs = values.flatMap((a) => values.map((b) => [a, b]));

describe('compiled expressions agree with the library', () => {
  it.each(UNARY)('for %s of every awkward term', (name) => expectAgreement(call(name, slot(0)), singles));
  it.each(CASTS)('for a cast to %s', (type) => expectAgreement(cast(type, slot(0)), singles));
  it.each(BINARY)('for %s of every pair', (name) => expectAgreement(call(name, slot(0), slot(1)), pairs));

  it.each([...names('= != < sameterm in'), ...TEXT_TESTS])('for %s with a constant', (name) => {
    for (const term of awkwardTerms) expectAgreement(call(name, slot(0), constant(term)), singles);
  });

  it.each(ARITHMETIC)('for %s of random decimals', (name) => {
    const rows = fc.sample(fc.tuple(exactNumber, exactNumber), { seed: SEED, numRuns: 3000 });
    expectAgreement(call(name, slot(0), slot(1)), rows);
  });

  it('for random expressions', () => {
    const { expression } = fc.letrec<{ expression: SlotExpression }>((tie) => {
      const calls = (list: BuiltIn[], length: number) =>
        fc
          .tuple(fc.constantFrom(...list), fc.array(tie('expression'), { minLength: length, maxLength: length }))
          .map(([name, args]) => call(name, ...args));
      return {
        expression: fc.oneof(
          { maxDepth: 4 },
          fc.nat(2).map(slot),
          anyTerm.map(constant),
          calls(UNARY, 1),
          calls(BINARY, 2),
          calls([...TEXT_TESTS, ...names('concat strbefore')], 2),
          calls(names('if in || && coalesce'), 3),
          fc.tuple(fc.constantFrom(...CASTS), tie('expression')).map((args) => cast(...args)),
        ),
      };
    });
    const rows = fc.array(fc.tuple(anyValue, anyValue), { maxLength: 12 });
    fc.assert(
      fc.property(expression, rows, rows, (tested, first, second) =>
        expectAgreement(tested, first, [...second, ...first]),
      ),
      { seed: SEED, numRuns: 600 },
    );
  });

  it('for an expression so large that it takes few rows at a time', () => {
    const errors = Array.from({ length: 4000 }, () => slot(2));
    expectAgreement(call('coalesce', slot(0), slot(1), ...errors), pairs.slice(0, 600));
  });

  it('when a memo fills up and starts afresh', () => {
    const rows = Array.from({ length: 3 * BATCH_SIZE }, (_, i) => [integerLiteral((i >> 1) % 5000)]);
    const padding = constant(factory.literal('x'.repeat(1200)));
    expectAgreement(call('concat', call('str', slot(0)), padding), rows);
  });
});

describe('functions that vary', () => {
  const twice = [[factory.literal('a')], [factory.literal('a')]];

  it.each(names('rand uuid struuid bnode'))('%s differs from row to row', (name) => {
    const execution = newExecution();
    expect(new Set(compileColumn(call(name), execution)(batchOf(twice, execution))).size).toBe(2);
  });

  it('BNODE of a label is one node within a solution, and another in the next', () => {
    const execution = newExecution();
    const batch = batchOf(twice, execution);
    const nodes = () => [...compileColumn(call('bnode', slot(0)), execution)(batch)];
    const first = nodes();
    expect(nodes()).toEqual(first);
    execution.labelledNodes.nextBatch();
    expect(new Set([...first, ...nodes()]).size).toBe(4);
  });

  it('NOW is one moment for the whole query', async () => {
    const execution = newExecution();
    const now = () => compileColumn(call('now'), execution)(UNIT)[0];
    const first = now();
    await new Promise((resolve) => setTimeout(resolve, 3));
    expect(now()).toBe(first);
  });
});

describe('custom functions', () => {
  const iri = 'http://example.org/f';
  const custom: SlotExpression = { type: 'function', iri, args: [slot(0)] };

  function run(implementation: (term: NonNullable<Value>) => unknown, expression = custom): string[] {
    const execution = newExecution({ functions: new Map([[iri, implementation as () => Value]]) });
    const batch = batchOf([[integerLiteral(0)], [undefined], [integerLiteral(2)]], execution);
    return showIds(compileColumn(expression, execution)(batch), execution);
  }

  it('are called for the rows that have their arguments', () => {
    expect(run((term) => factory.literal(term.value + term.value))).toEqual(['"00"', 'error', '"22"']);
  });

  it('are not called where IF or || has already decided', () => {
    const seen: string[] = [];
    const record = (term: NonNullable<Value>) => void seen.push(term.value);
    run(record, call('if', slot(0), custom, slot(0)));
    run(record, call('||', slot(0), custom));
    expect(seen).toEqual(['2', '0']);
  });

  it.each([
    ['throws', () => JSON.parse('{') as unknown, /<http:\/\/example.org\/f> failed: .*JSON/],
    ['returns a string', () => 'text', /must return an RDF\/JS term.*string/],
    ['returns a promise', () => Promise.resolve(), /promise/],
    ['returns a variable', () => factory.variable('x'), /Variable/],
  ])('end the query when one %s', (_, implementation, message) => {
    expect(() => run(implementation)).toThrow(
      expect.objectContaining({ code: 'QUERY', message: expect.stringMatching(message) }),
    );
  });

  it('must exist before any row comes', () => {
    expect(() => compileFilter(custom, newExecution())).toThrow(/no function <http:\/\/example.org\/f>/);
  });
});
