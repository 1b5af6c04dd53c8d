/** Random terms that crowd around the places where doubles, zones and UTF-16 mislead. */
import fc from 'fast-check';
import { factory, type Term } from '../../src/terms/factory.js';
import { namespaces } from '../../src/terms/vocabulary.js';

export const typed = (text: string, type: string) => factory.literal(text, factory.namedNode(namespaces.xsd + type));

const spelt = (type: string, texts: string) => texts.split(' ').map((text) => typed(text, type));
const iri = (name: string) => factory.namedNode(`http://example.org/${name}`);

const awkwardNumbers = [
  ...spelt('integer', '0 -0 1 +1 01 -1 2 3 7 999999999999999 1000000000000000 9007199254740991 -9007199254740991'),
  ...spelt('integer', `9007199254740992 9007199254740993 -9007199254740993 16777217 1${'0'.repeat(400)}`),
  ...spelt('decimal', '0.0 -0.0 1.0 1. .5 -0.5 2.5 -2.5 0.1 0.2 0.3 0.10000000000000000001 0.49999999999999999999'),
  ...spelt(
    'decimal',
    '99999999999999.9 0.000000000000001 9007199254740993.0 9007199254740990.0 1000000000000000000000.0',
  ),
  ...spelt('decimal', `0.00000000000000000000000003 0.${'0'.repeat(400)}1 1.000000000000000000000`),
  ...spelt('float', '0 -0 1 0.1 2.5 -0.5 16777216 3e38 1e39 1e-45 NaN INF'),
  ...spelt('double', '0e0 -0e0 1e0 0.1 -2.5 9007199254740992 1e21 1e308 5e-324 NaN INF -INF'),
  ...spelt('byte', '1 127'),
];

const awkwardOthers = [
  ...spelt('boolean', 'true false 1 0 yes'),
  ...spelt('byte', '128 one'),
  ...spelt('dateTime', '2020-01-01T00:00:00Z 2019-12-31T24:00:00Z 2019-12-31T19:00:00-05:00 2020-01-01T00:00:00'),
  ...spelt(
    'dateTime',
    '2020-01-01T14:00:00 2020-01-01T14:00:00.0000001 2019-12-31T23:59:59.99999999999 2020-02-30T00:00:00',
  ),
  ...spelt('dateTime', '2020-01-01T00:00:00.00000001Z -0044-03-15T12:30:00+14:00 -13798000000-01-01T00:00:01Z'),
  ...spelt('dateTime', '1969-12-31T23:59:59.5Z 9999-12-31T23:59:59.9999999'),
  ...spelt('date', '2020-01-01 2020-01-01Z 2020-01-01+00:00 2020-01-02+14:00 2020-01-01-10:00 2020-02-29 0000-03-01'),
  ...spelt('time', '12:00:00Z 13:00:00+01:00 12:00:00'),
  ...spelt('gYear', '2020 1999Z'),
  ...spelt('duration', 'P1M P30D P1Y P12M -PT1.5S'),
  ...spelt('dayTimeDuration', 'PT720H'),
  ...['', 'a', 'A', 'ab', 'b', '1', ' 1.5 ', 'en', '\u{1d6c2}', '\uff21', 'a\u{1d6c2}'].map((text) =>
    factory.literal(text),
  ),
  factory.literal('a', 'en'),
  factory.literal('a', 'fr'),
  factory.literal('', 'en'),
  factory.literal('a', { language: 'en', direction: 'rtl' }),
  factory.literal('a', iri('type')),
  factory.literal('b', iri('type')),
  iri('a'),
  iri('b'),
  factory.blankNode('a'),
  factory.blankNode('b'),
  factory.quad(iri('a'), iri('b'), typed('1', 'integer')),
  factory.quad(iri('a'), iri('b'), typed('1.0', 'decimal')),
  factory.quad(iri('a'), iri('b'), factory.literal('a', iri('type'))),
];

export const awkwardTerms: readonly Term[] = [...awkwardNumbers, ...awkwardOthers];

const digits = (maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...'00123456789'), minLength: 1, maxLength, size: 'max' });
const sign = fc.constantFrom('', '-');

export const exactNumber = fc.oneof(
  fc.tuple(sign, digits(17)).map((parts) => typed(parts.join(''), 'integer')),
  fc.tuple(sign, digits(10), fc.constant('.'), digits(9)).map((parts) => typed(parts.join(''), 'decimal')),
  fc.tuple(sign, digits(2), fc.constant('.'), digits(2)).map((parts) => typed(parts.join(''), 'decimal')),
);

export const anyNumber = fc.oneof(exactNumber, fc.constantFrom(...awkwardNumbers));

export const anyTerm: fc.Arbitrary<Term> = fc.oneof(anyNumber, fc.constantFrom(...awkwardOthers));

/** A term, or now and then an unbound variable. */
export const anyValue = fc.option(anyTerm, { nil: undefined, freq: 12 });

export const SEED = 1729;
