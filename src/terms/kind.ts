/**
 * What a term is, as far as filters, sorts and aggregates need to know without reading its text.
 * Each id has a kind and a double, its value. The numbers are part of the stored format.
 */
export const Kind = {
  /** `UNBOUND` and `DEFAULT_GRAPH`. */
  None: 0,
  BlankNode: 1,
  Iri: 2,
  /** `xsd:string`. The value is its length in code points. */
  String: 3,
  /** With a language tag, and perhaps a direction. The value is its length too, plus the fraction of `tag-fraction.ts`. */
  LanguageString: 4,
  /** The value is 0 or 1. */
  Boolean: 5,
  /** `xsd:integer` or a type derived from it. The value is a safe integer, and exact. */
  Integer: 6,
  /** An integer past the safe range. The value is the nearest double. */
  BigInteger: 7,
  /** `xsd:decimal` of at most 15 significant digits, which the nearest double identifies. */
  Decimal: 8,
  /** Any other decimal. The value is the nearest double. */
  BigDecimal: 9,
  Float: 10,
  Double: 11,
  /** With a time zone. The value is milliseconds since 1970, to the nearest double. */
  DateTime: 12,
  /** Without a time zone. The value is as for UTC. */
  LocalDateTime: 13,
  /** With a time zone. The value is that of the day's first instant. */
  Date: 14,
  LocalDate: 15,
  /** A literal of another datatype that Tercet compares by value, such as a duration. It has no double. */
  OtherValue: 16,
  /** A literal of an unknown datatype, or an ill-typed one. */
  OtherLiteral: 17,
  TripleTerm: 18,
} as const;

export type Kind = (typeof Kind)[keyof typeof Kind];

/** A set of kinds, with bit `1 << kind` for each. */
export type KindSet = number;

export const ALL_KINDS: KindSet = 2 ** 19 - 1;

/** The kinds whose terms are `=` to no term but themselves. */
export const KINDS_EQUAL_BY_IDENTITY: KindSet =
  (1 << Kind.BlankNode) | (1 << Kind.Iri) | (1 << Kind.String) | (1 << Kind.LanguageString) | (1 << Kind.OtherLiteral);

export function isLiteralKind(kind: number): boolean {
  return kind >= Kind.String && kind <= Kind.OtherLiteral;
}

export function isNumericKind(kind: number): boolean {
  return kind >= Kind.Integer && kind <= Kind.Double;
}

/** With or without a language. */
export function isStringKind(kind: number): boolean {
  return kind === Kind.String || kind === Kind.LanguageString;
}
