import fc from 'fast-check';
import { afterAll, expect, it } from 'vitest';
import { open } from '../../../src/index.js';

const db = await open();
afterAll(() => db.close());

/** `date:2024-01-31` stands for a literal of that type. The operands come in rows, so that no constant is folded. */
function compute(a, operator, b) {
  const literal = (term) => term.replace(/^(\w+):(.*)/, '"$2"^^xsd:$1');
  const query = `SELECT (?a ${operator} ?b AS ?r) { VALUES (?a ?b) { (${literal(a)} ${literal(b)}) } }`;
  const [{ r }] = db.querySync(query);
  return r && `${r.datatype.value.split('#')[1]}:${r.value}`;
}

it.each([
  ['dateTime:2024-03-01T00:00:00Z', '-', 'dateTime:2024-02-28T23:59:59.75+01:00', 'dayTimeDuration:P1DT1H0.25S'],
  ['date:2023-01-01', '-', 'date:2024-01-01', 'dayTimeDuration:-P365D'],
  ['time:10:00:00', '-', 'time:10:00:00', 'dayTimeDuration:PT0S'],
  ['date:2024-01-31', '+', 'yearMonthDuration:P1M', 'date:2024-02-29'],
  ['duration:P1Y1D', '+', 'date:2024-02-29Z', 'date:2025-03-01Z'],
  ['date:2024-01-01', '-', 'dayTimeDuration:PT1H', 'date:2023-12-31'],
  ['dateTime:0001-01-01T00:00:00', '-', 'duration:P1YT0.5S', 'dateTime:-0001-12-31T23:59:59.5'],
  ['dateTime:2024-01-01T00:00:00.25-05:00', '+', 'dayTimeDuration:PT0.75S', 'dateTime:2024-01-01T00:00:01-05:00'],
  ['time:23:00:00', '+', 'dayTimeDuration:P1DT2H', 'time:01:00:00'],
  ['yearMonthDuration:P1Y', '-', 'yearMonthDuration:P13M', 'yearMonthDuration:-P1M'],
  ['yearMonthDuration:P1Y', '+', 'dayTimeDuration:PT36H', 'duration:P1Y1DT12H'],
  ['yearMonthDuration:P1Y', '-', 'dayTimeDuration:P1D', undefined],
  ['date:2024-01-01Z', '-', 'date:2024-01-01', undefined],
  ['date:2024-01-01', '-', 'dateTime:2024-01-01T00:00:00', undefined],
  ['date:2024-01-01', '+', 'date:2024-01-01', undefined],
  ['dayTimeDuration:P1D', '-', 'date:2024-01-01', undefined],
  ['time:10:00:00', '+', 'yearMonthDuration:P1M', undefined],
  ['gYear:2024', '+', 'yearMonthDuration:P1Y', undefined],
  ['date:2024-01-01', '+', 'integer:1', undefined],
  ['date:2024-01-01', '+', `duration:P${'9'.repeat(400)}Y`, undefined],
  ['date:2024-01-01', '+', `duration:P${'9'.repeat(400)}D`, undefined],
])('gives %s %s %s as XPath does', (a, operator, b, expected) => {
  expect(compute(a, operator, b)).toBe(expected);
});

it('gets from one instant to another by their difference', () => {
  const instants = fc
    .date({ min: new Date('0001-01-01'), max: new Date('9999-01-01'), noInvalidDate: true })
    .map((date) => `dateTime:${date.toISOString().replace(/\.?0*Z/, 'Z')}`);
  const property = fc.property(instants, instants, (a, b) => {
    expect(compute(b, '+', compute(a, '-', b))).toBe(a);
  });
  fc.assert(property, { seed: 1 });
});
