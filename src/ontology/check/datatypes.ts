/** Which terms a range lets in. */
import type { Literal } from '@rdfjs/types';
import { reachable } from '../../common/reachable.js';
import { factory } from '../../terms/factory.js';
import { factsOf } from '../../terms/facts.js';
import type { Id } from '../../terms/ids.js';
import { ALL_KINDS, Kind, type KindSet } from '../../terms/kind.js';
import { namespaces, rdf, rdfs, xsd } from '../../terms/vocabulary.js';
import { INTEGER_RANGES, parseInteger } from '../../terms/xsd/numbers.js';
import { owl } from '../vocabulary.js';
import type { Spell } from './context.js';
import { DATATYPES, STRING_TYPES } from './standard.js';
import type { Statements } from './statements.js';

const kinds = (...list: Kind[]): KindSet => list.reduce<KindSet>((set, kind) => set | (1 << kind), 0);

export const RESOURCES = kinds(Kind.Iri, Kind.BlankNode, Kind.TripleTerm);
export const LITERALS = ALL_KINDS & ~RESOURCES & ~kinds(Kind.None);

const INTEGERS = [...INTEGER_RANGES.keys()];
const DECIMALS = [xsd.decimal.value, ...INTEGERS];
const DATE_TIMES = [xsd.dateTime.value, `${namespaces.xsd}dateTimeStamp`];
const DURATIONS = [xsd.duration.value, xsd.dayTimeDuration.value, xsd.yearMonthDuration.value];

/** Datatypes that share values, and the kinds of their well-formed literals. */
const FAMILIES: readonly { readonly types: readonly string[]; readonly kinds: KindSet }[] = [
  { types: STRING_TYPES, kinds: kinds(Kind.String, Kind.OtherLiteral) },
  { types: [rdf.langString.value, rdf.dirLangString.value], kinds: kinds(Kind.LanguageString) },
  { types: INTEGERS, kinds: kinds(Kind.Integer, Kind.BigInteger) },
  { types: DECIMALS, kinds: kinds(Kind.Integer, Kind.BigInteger, Kind.Decimal, Kind.BigDecimal) },
  { types: [xsd.float.value], kinds: kinds(Kind.Float) },
  { types: [xsd.double.value], kinds: kinds(Kind.Double) },
  { types: [xsd.boolean.value], kinds: kinds(Kind.Boolean) },
  { types: DATE_TIMES, kinds: kinds(Kind.DateTime, Kind.LocalDateTime) },
  { types: [xsd.date.value], kinds: kinds(Kind.Date, Kind.LocalDate) },
  { types: DURATIONS, kinds: kinds(Kind.OtherValue) },
];

const SYNONYMS: Readonly<Record<string, readonly string[]>> = {
  [`${namespaces.rdf}PlainLiteral`]: [xsd.string.value, rdf.langString.value],
  [`${namespaces.owl}real`]: [xsd.decimal.value, `${namespaces.owl}rational`],
  [`${namespaces.owl}rational`]: [xsd.decimal.value, `${namespaces.owl}rational`],
};

/** The literals of a standard datatype, by its IRI, or all terms of some kinds. */
export type Values = string | KindSet;

/** A term in the range is among one of these. */
export function valuesOf(range: Id, statements: Statements): Values[] {
  const parts = (id: Id): Id[] => [
    ...statements.lists(id, owl.unionOf).flat(),
    ...statements.objects(id, owl.onDatatype),
    ...(statements.isA(id, rdfs.Datatype) ? statements.objects(id, owl.equivalentClass) : []),
  ];
  const isStandard = (id: Id): boolean => DATATYPES.has(statements.iri(id) ?? '');
  const leaves = [...reachable(range, (id) => (isStandard(id) ? [] : parts(id)))].filter(
    (id) => isStandard(id) || parts(id).length === 0,
  );
  return leaves.length === 0 ? [ALL_KINDS] : leaves.flatMap((id) => valuesOfLeaf(id, statements));
}

function valuesOfLeaf(id: Id, statements: Statements): readonly Values[] {
  const iri = statements.iri(id) ?? '';
  if (DATATYPES.has(iri)) return SYNONYMS[iri] ?? [iri];
  if (iri === rdfs.Resource.value) return [ALL_KINDS];
  const isOfLiterals = (each: Id): boolean =>
    each === statements.id(rdfs.Literal) ||
    statements.isA(each, rdfs.Datatype) ||
    statements.isA(each, owl.DataRange) ||
    (statements.iri(each) ?? '').startsWith(namespaces.xsd);
  if ([...reachable(id, (each) => statements.objects(each, rdfs.subClassOf))].some(isOfLiterals)) return [LITERALS];
  return [statements.has(id, statements.id(owl.oneOf)) ? ALL_KINDS : RESOURCES];
}

export function kindsOf(values: Values): KindSet {
  if (typeof values === 'number') return values;
  return FAMILIES.find(({ types }) => types.includes(values))?.kinds ?? LITERALS;
}

export function admits(values: Values, literal: Literal): boolean {
  if ((kindsOf(values) & kinds(factsOf(literal).kind)) === 0) return false;
  if (typeof values === 'number') return true;
  const bounds = INTEGER_RANGES.get(values);
  if (bounds) return parseInteger(literal.value, bounds) !== undefined;
  const types = FAMILIES.find((family) => family.types.includes(values))?.types ?? [values];
  return types.includes(literal.datatype.value);
}

/** The literal's text as a literal of the datatype, if it makes a well-formed one. */
export function retyped({ value }: Literal, datatype: string, spell: Spell): string | undefined {
  const literal = factory.literal(value, factory.namedNode(datatype));
  if (factsOf(literal).kind === Kind.OtherLiteral || !admits(datatype, literal)) return undefined;
  if (datatype === xsd.string.value) return JSON.stringify(value);
  const isBare = datatype === xsd.integer.value || (datatype === xsd.boolean.value && /^(true|false)$/.test(value));
  return isBare ? value : `${JSON.stringify(value)}^^${spell(datatype)}`;
}
