import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { factsOf } from '../../src/terms/facts.js';
import { Kind } from '../../src/terms/kind.js';
import { dateOfDayNumber, dayNumber, MS_PER_DAY } from '../../src/terms/xsd/calendar.js';
import { SEED, typed } from './arbitraries.js';

describe('facts', () => {
  it.each([
    ['string', 'a\u{1d6c2}', Kind.String, 2],
    ['boolean', '1', Kind.Boolean, 1],
    ['integer', '-0', Kind.Integer, 0],
    ['unsignedByte', '+255', Kind.Integer, 255],
    ['long', '9223372036854775807', Kind.BigInteger, 2 ** 63],
    ['decimal', '000012345678901234.500000', Kind.Decimal, 12345678901234.5],
    ['decimal', '9.000000000000001', Kind.BigDecimal, 9.000000000000002],
    ['float', '0.1', Kind.Float, Math.fround(0.1)],
    ['double', '-INF', Kind.Double, -Infinity],
    ['dateTime', '1970-01-01T01:00:00.25+01:00', Kind.DateTime, 250],
    ['dateTime', '1969-12-31T24:00:00', Kind.LocalDateTime, 0],
    ['date', '1970-01-01-01:00', Kind.Date, 3_600_000],
    ['date', '1970-01-02', Kind.LocalDate, MS_PER_DAY],
    ['gMonthDay', '--02-29', Kind.OtherValue, 0],
  ])('reads the %s %s', (type, text, kind, value) => {
    expect(factsOf(typed(text, type))).toEqual({ kind, value });
  });

  it.each([
    ['integer', ['', ' 1', '1.0', '0x1', '1\n']],
    ['long', ['9223372036854775808']],
    ['positiveInteger', ['0']],
    ['decimal', ['.', '1e1']],
    ['double', ['Infinity', 'inf', '1e', '']],
    ['boolean', ['TRUE']],
    ['date', ['2023-02-29', '1900-02-29', '02020-01-01', '2020-01-01+14:01']],
    ['dateTime', ['2020-01-01T24:00:01', '2020-01-01T00:00:60', '2020-01-01']],
    ['dateTimeStamp', ['2020-01-01T00:00:00']],
    ['duration', ['P', 'PT', 'P1DT', 'P1S']],
    ['dayTimeDuration', ['P1M']],
    ['yearMonthDuration', ['PT1M']],
  ])('finds no value in an ill-typed %s', (type, texts) => {
    for (const text of texts) expect(factsOf(typed(text, type)).kind, text).toBe(Kind.OtherLiteral);
  });
});

describe('the calendar', () => {
  it('agrees with Date', () => {
    fc.assert(
      fc.property(fc.integer({ min: -1e8, max: 1e8 }), (days) => {
        const date = new Date(days * MS_PER_DAY);
        const fields = { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
        expect(dateOfDayNumber(days)).toEqual(fields);
        expect(dayNumber(fields)).toBe(days);
      }),
      { seed: SEED, numRuns: 1000 },
    );
  });
});
