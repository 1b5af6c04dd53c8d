import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createAggregator } from '../../../src/eval/aggregates/create.js';
import { Driver } from '../../../src/eval/driver.js';
import type { ExecutionSettings } from '../../../src/eval/execution.js';
import { applyBuiltIn, compareTerms } from '../../../src/eval/expressions/apply.js';
import type { CustomAggregate } from '../../../src/eval/expressions/custom.js';
import type { SlotAggregate } from '../../../src/plan/slot-expression.js';
import { factory } from '../../../src/terms/factory.js';
import { integerLiteral } from '../../../src/terms/values.js';
import { anyValue, exactNumber, SEED, typed } from '../../terms/arbitraries.js';
import { batchOf, newExecution, show, showIds, slot, type Value } from '../expressions/support.js';

const of = (name: string, distinct = false): SlotAggregate => ({ name, distinct, args: [slot(0)] });

/** Feeds the rows in two batches. Without `groups`, there is one group. */
function aggregate(what: SlotAggregate, rows: Value[][], groups?: number[], settings?: ExecutionSettings): string[] {
  const execution = newExecution(settings);
  const aggregator = createAggregator(what, execution);
  const groupCount = groups ? 3 : 1;
  const half = rows.length >> 1;
  for (const range of [[0, half], [half]]) {
    aggregator.add(
      batchOf(rows.slice(...range), execution),
      groups && Uint32Array.from(groups.slice(...range)),
      groupCount,
    );
  }
  return showIds(new Driver(execution).runSync(aggregator.finish(groupCount)), execution);
}

const sum = (values: Value[]) => values.reduce((total, value) => applyBuiltIn('+', [total, value]), integerLiteral(0));

const definitions: Record<string, (values: Value[]) => Value> = {
  count: (values) => integerLiteral(values.filter(Boolean).length),
  sum,
  avg: (values) => (values.length > 0 ? applyBuiltIn('/', [sum(values), integerLiteral(values.length)]) : sum([])),
  min: (values) => values.reduce((best, value) => (compareTerms(value, best) < 0 ? value : best), values[0]),
  max: (values) => values.reduce((best, value) => (compareTerms(value, best) > 0 ? value : best), values[0]),
  sample: (values) => values.find(Boolean),
  group_concat(values) {
    const texts = values.map((value) => applyBuiltIn('str', [value])?.value);
    return texts.includes(undefined) ? undefined : factory.literal(texts.join(' '));
  },
};

describe('aggregates', () => {
  it.each(Object.keys(definitions))('%s agrees with its definition', (name) => {
    const value = name === 'sum' || name === 'avg' ? fc.option(exactNumber, { nil: undefined, freq: 40 }) : anyValue;
    fc.assert(
      fc.property(
        fc.array(fc.tuple(value, fc.nat(2)), { maxLength: 30, size: 'max' }),
        fc.boolean(),
        (some, distinct) => {
          const rows = [...some, ...some.slice(0, 4)];
          const expected = [0, 1, 2].map((group) => {
            const values = rows.filter((row) => row[1] === group).map((row) => row[0]);
            return show(definitions[name](distinct ? [...new Map(values.map((v) => [show(v), v])).values()] : values));
          });
          const groups = rows.map((row) => row[1]);
          expect(
            aggregate(
              of(name, distinct),
              rows.map((row) => [row[0]]),
              groups,
            ),
          ).toEqual(expected);
        },
      ),
      { seed: SEED, numRuns: 100 },
    );
  });

  it('promote a sum to the widest type', () => {
    const exact = [[typed('1', 'byte')], [typed('0.5', 'decimal')]];
    expect(aggregate(of('sum'), [...exact, [typed('0.1', 'float')]])).toEqual([show(typed('1.6E0', 'float'))]);
    expect(aggregate(of('avg'), [...exact, [typed('0', 'float')], [typed('2.5', 'double')]])).toEqual([
      show(typed('1.0E0', 'double')),
    ]);
  });

  it('count any number of rows without a look at them', () => {
    const execution = newExecution();
    const aggregator = createAggregator({ name: 'count', distinct: false, args: [] }, execution);
    aggregator.add({ length: 2 ** 50, columns: [] }, undefined, 1);
    expect(execution.terms.value(new Driver(execution).runSync(aggregator.finish(1))[0])).toBe(2 ** 50);
  });

  it('count distinct values and rows among many', () => {
    const rows = Array.from({ length: 10_000 }, (_, i) => [
      integerLiteral(i % 1500),
      i % 7 ? undefined : integerLiteral(0),
    ]);
    const counts = (...numbers: number[]) => numbers.map((number) => show(integerLiteral(number)));
    expect(aggregate(of('count', true), rows)).toEqual(counts(1500));
    expect(
      aggregate(
        of('count', true),
        rows,
        rows.map((_, i) => i % 3),
      ),
    ).toEqual(counts(500, 500, 500));
    expect(aggregate({ name: 'count', distinct: true, args: [], rowSlots: [0, 1] }, rows)).toEqual(counts(1500 + 1429));
    expect(aggregate({ name: 'count', distinct: true, args: [], rowSlots: [] }, rows)).toEqual(counts(1));
  });

  it("run a plugin's accumulator for each group", () => {
    const reversed: CustomAggregate = () => {
      let text = '';
      return {
        add: (term) => void (text = term.value + text),
        result: () => (text ? factory.literal(text) : undefined),
      };
    };
    const rows = [[integerLiteral(1)], [integerLiteral(2)], [undefined], [integerLiteral(3)]];
    const settings = { aggregates: new Map([['a:reversed', reversed]]) };
    expect(aggregate(of('a:reversed'), rows, [0, 1, 0, 0], settings)).toEqual(['"31"', '"2"', 'error']);
    expect(() => aggregate(of('a:other'), rows)).toThrow(/no aggregate <a:other>/);
  });

  it('stop at the memory limit', () => {
    const rows = Array.from({ length: 2000 }, () => [factory.literal('x'.repeat(1000))]);
    expect(() => aggregate(of('group_concat'), rows, undefined, { memoryLimit: 1e6 })).toThrow(
      expect.objectContaining({ code: 'LIMIT' }),
    );
  });
});
