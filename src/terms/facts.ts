import type * as RDF from '@rdfjs/types';
import { codePointLength } from './code-points.js';
import { Kind } from './kind.js';
import { withTagFraction } from './tag-fraction.js';
import { namespaces, xsd } from './vocabulary.js';
import { DURATION_TYPES, parseDuration } from './xsd/duration.js';
import { epochMilliseconds, MOMENT_TYPES, parseMoment, type Moment } from './xsd/moment.js';
import { INTEGER_RANGES, isDecimal, isShortDecimal, parseBoolean, parseDouble, parseInteger } from './xsd/numbers.js';

/** A term's kind, and the double that `Kind` describes. It is 0 for kinds that have none. */
export interface Facts {
  readonly kind: Kind;
  readonly value: number;
}

const bare = (kind: Kind): Facts => ({ kind, value: 0 });
const NONE = bare(Kind.None);
const IRI = bare(Kind.Iri);
const BLANK_NODE = bare(Kind.BlankNode);
const TRIPLE_TERM = bare(Kind.TripleTerm);
const OTHER_VALUE = bare(Kind.OtherValue);
const OTHER_LITERAL = bare(Kind.OtherLiteral);

export function factsOf(term: RDF.Term): Facts {
  switch (term.termType) {
    case 'NamedNode':
      return IRI;
    case 'Literal':
      if (term.language) {
        return { kind: Kind.LanguageString, value: withTagFraction(codePointLength(term.value), term.language) };
      }
      return READERS.get(term.datatype.value)?.(term.value) ?? OTHER_LITERAL;
    case 'BlankNode':
      return BLANK_NODE;
    case 'Quad':
      return TRIPLE_TERM;
    default:
      return NONE;
  }
}

/** By datatype IRI. A reader gives nothing for text that is not in the datatype's lexical space. */
const READERS = new Map<string, (text: string) => Facts | undefined>();

for (const [iri, range] of INTEGER_RANGES) {
  READERS.set(iri, (text) => {
    const value = parseInteger(text, range);
    if (value === undefined) return undefined;
    return { kind: typeof value === 'number' ? Kind.Integer : Kind.BigInteger, value: Number(value) };
  });
}
for (const type of DURATION_TYPES) {
  READERS.set(namespaces.xsd + type, (text) => (parseDuration(text, type) ? OTHER_VALUE : undefined));
}
for (const type of MOMENT_TYPES) {
  READERS.set(namespaces.xsd + type, (text) => {
    const moment = parseMoment(text, type);
    if (moment === undefined) return undefined;
    if (type === 'dateTime') return momentFacts(moment, Kind.DateTime, Kind.LocalDateTime);
    return type === 'date' ? momentFacts(moment, Kind.Date, Kind.LocalDate) : OTHER_VALUE;
  });
}
READERS.set(namespaces.xsd + 'dateTimeStamp', (text) => {
  const moment = parseMoment(text, 'dateTime');
  return moment?.zone === undefined ? undefined : { kind: Kind.DateTime, value: epochMilliseconds(moment) };
});
READERS.set(xsd.string.value, (text) => ({ kind: Kind.String, value: codePointLength(text) }));
READERS.set(xsd.boolean.value, (text) => {
  const value = parseBoolean(text);
  return value === undefined ? undefined : { kind: Kind.Boolean, value: Number(value) };
});
READERS.set(xsd.decimal.value, (text) => {
  if (!isDecimal(text)) return undefined;
  return { kind: isShortDecimal(text) ? Kind.Decimal : Kind.BigDecimal, value: Number(text) + 0 };
});
READERS.set(xsd.float.value, (text) => {
  const value = parseDouble(text);
  return value === undefined ? undefined : { kind: Kind.Float, value: Math.fround(value) };
});
READERS.set(xsd.double.value, (text) => {
  const value = parseDouble(text);
  return value === undefined ? undefined : { kind: Kind.Double, value };
});

function momentFacts(moment: Moment, zoned: Kind, local: Kind): Facts {
  return { kind: moment.zone === undefined ? local : zoned, value: epochMilliseconds(moment) };
}
