import { effectiveBooleanValue } from '../../../terms/compare.js';
import { factsOf } from '../../../terms/facts.js';
import { factory, type Term } from '../../../terms/factory.js';
import { Kind } from '../../../terms/kind.js';
import { booleanLiteral, booleanOf, durationOf, isSimple, momentOf, numericOf } from '../../../terms/values.js';
import { namespaces, xsd } from '../../../terms/vocabulary.js';
import { Decimal } from '../../../terms/xsd/decimal.js';
import { DURATION_TYPES, formatDuration } from '../../../terms/xsd/duration.js';
import { formatMoment, MOMENT_TYPES } from '../../../terms/xsd/moment.js';
import { INTEGER_RANGES } from '../../../terms/xsd/numbers.js';
import { isFloating, numericLiteral, toDecimal, toDouble, type Numeric } from '../../../terms/xsd/numeric.js';
import type { Operation } from './operation.js';
import { lexicalForm } from './terms.js';

/** XPath's constructor functions, by the IRI of their datatype. */
export const casts = new Map<string, Operation>([[xsd.string.value, castToString]]);

function isXmlSpace(character: string): boolean {
  return character === ' ' || character === '\t' || character === '\n' || character === '\r';
}

function withoutOuterSpace(text: string): string {
  let start = 0;
  let end = text.length;
  while (isXmlSpace(text[start])) start++;
  while (isXmlSpace(text[end - 1])) end--;
  return text.slice(start, end);
}

/** A string is first read as the target type. `spell` gives the text of a value in that type, whose range then decides. */
function define(iri: string, spell: (source: Term) => string | undefined): void {
  const datatype = factory.namedNode(iri);
  casts.set(iri, (term) => {
    const text = spell(isSimple(term) ? factory.literal(withoutOuterSpace(term.value), datatype) : term);
    if (text === undefined) return undefined;
    const result = factory.literal(text, datatype);
    return factsOf(result).kind === Kind.OtherLiteral ? undefined : result;
  });
}

function numberOrBoolean(term: Term): Numeric | undefined {
  const truth = booleanOf(term);
  return truth === undefined ? numericOf(term) : { type: 'integer', value: new Decimal(BigInt(truth)) };
}

function defineNumeric(iri: string, spell: (number: Numeric) => string | undefined): void {
  define(iri, (term) => {
    const number = numberOrBoolean(term);
    return number && spell(number);
  });
}

function spellInteger({ value }: Numeric): string | undefined {
  if (typeof value !== 'number') return value.truncated().toString();
  return Number.isFinite(value) ? String(BigInt(Math.trunc(value))) : undefined;
}

for (const iri of INTEGER_RANGES.keys()) defineNumeric(iri, spellInteger);
defineNumeric(xsd.decimal.value, (number) => toDecimal(number)?.toString());
defineNumeric(xsd.double.value, (number) => numericLiteral({ type: 'double', value: toDouble(number) }).value);
defineNumeric(
  xsd.float.value,
  (number) => numericLiteral({ type: 'float', value: Math.fround(toDouble(number)) }).value,
);

define(xsd.boolean.value, (term) => {
  const truth = effectiveBooleanValue(term);
  return truth === undefined ? undefined : booleanLiteral(truth).value;
});

for (const type of MOMENT_TYPES) {
  define(namespaces.xsd + type, (term) => {
    const source = momentOf(term);
    if (source === undefined) return undefined;
    const possible = source.type === type || source.type === 'dateTime' || (source.type === 'date' && type !== 'time');
    return possible ? formatMoment(source.value, type) : undefined;
  });
}

for (const type of DURATION_TYPES) {
  define(namespaces.xsd + type, (term) => {
    const duration = durationOf(term);
    return duration && formatDuration(duration, type);
  });
}

casts.set(xsd.anyURI.value, (term) => {
  const possible =
    term.termType === 'Literal' ? isSimple(term) || term.datatype.equals(xsd.anyURI) : term.termType === 'NamedNode';
  return possible ? factory.literal(withoutOuterSpace(term.value), xsd.anyURI) : undefined;
});

/** Unlike `STR`, this spells a literal's value, if it has a known one. */
function castToString(term: Term): Term | undefined {
  const text = spellValue(term) ?? lexicalForm(term);
  return text === undefined ? undefined : factory.literal(text);
}

function spellValue(term: Term): string | undefined {
  if (term.termType !== 'Literal') return undefined;
  const number = numericOf(term);
  if (number !== undefined) return spellAsString(number);
  const moment = momentOf(term);
  if (moment !== undefined) return formatMoment(moment.value, moment.type);
  return durationOf(term) ? casts.get(term.datatype.value)!(term)!.value : booleanOf(term)?.toString();
}

function spellAsString(number: Numeric): string {
  if (!isFloating(number)) return number.value.toString();
  if (number.value === 0) return Object.is(number.value, -0) ? '-0' : '0';
  const size = Math.abs(number.value);
  return size >= 1e-6 && size < 1e6 ? toDecimal(number)!.toString() : numericLiteral(number).value;
}
