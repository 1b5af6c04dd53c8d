import { compareCodePoints } from '../../../terms/code-points.js';
import { equalValues } from '../../../terms/compare.js';
import { isNumericKind, Kind } from '../../../terms/kind.js';
import { MAX_ZONE } from '../../../terms/xsd/moment.js';
import { HELD, type Vector } from '../vector.js';
import type { Kernel } from './kernel.js';

// How two cells relate. An operator is the set of relations for which it is true.
export const LESS = 1;
export const EQUAL = 2;
export const GREATER = 4;
/** One is NaN. */
export const UNORDERED = 8;
/** They are unequal, and ordering them is an error. */
export const UNLIKE = 16;
const FAILED = 32;
/** Only the library can tell. */
const UNKNOWN = 64;

const MAX_ZONE_MS = MAX_ZONE * 60_000;

function relateDoubles(a: number, b: number): number {
  return a < b ? LESS : a > b ? GREATER : a === b ? EQUAL : UNORDERED;
}

function isBig(kind: number): boolean {
  return kind === Kind.BigInteger || kind === Kind.BigDecimal;
}

function relate(left: Vector, right: Vector, i: number): number {
  const kindA = left.kinds[i];
  const kindB = right.kinds[i];
  const a = left.values[i];
  const b = right.values[i];
  if (!isNumericKind(kindA) || !isNumericKind(kindB)) return relateOthers(left, right, i);
  const promoted = Math.max(kindA, kindB);
  if (promoted === Kind.Float) return relateDoubles(Math.fround(a), Math.fround(b));
  return a === b && promoted !== Kind.Double && (isBig(kindA) || isBig(kindB)) ? UNKNOWN : relateDoubles(a, b);
}

/** The kind without its zone or the lack of one. */
function zoned(kind: number): number {
  return kind === Kind.LocalDateTime ? Kind.DateTime : kind === Kind.LocalDate ? Kind.Date : kind;
}

function relateOthers(left: Vector, right: Vector, i: number): number {
  const kindA = left.kinds[i];
  const kindB = right.kinds[i];
  if (kindA === Kind.None || kindB === Kind.None) return FAILED;
  if (kindA === Kind.OtherLiteral || kindB === Kind.OtherLiteral) return UNKNOWN;
  const kind = zoned(kindA);
  if (kind !== zoned(kindB)) return UNLIKE;

  const a = left.values[i];
  const b = right.values[i];
  const same = left.ids[i] > HELD && left.ids[i] === right.ids[i];
  switch (kind) {
    case Kind.Boolean:
      return relateDoubles(a, b);
    case Kind.String:
      return same ? EQUAL : relateDoubles(compareCodePoints(left.text(i), right.text(i)), 0);
    case Kind.Date:
    case Kind.DateTime:
      if (same) return EQUAL;
      return Math.abs(a - b) > (kindA === kindB ? 0 : MAX_ZONE_MS + 1) ? relateDoubles(a, b) : UNKNOWN;
    case Kind.Iri:
    case Kind.BlankNode:
    case Kind.LanguageString:
      return same || left.text(i) === right.text(i) ? UNKNOWN : UNLIKE;
    default:
      return UNKNOWN;
  }
}

/** For each pair of kinds, whether doubles that differ settle the order. */
const DECIDED_APART = Uint8Array.from({ length: 32 * 32 }, (_, pair) => {
  const kinds = [pair >> 5, pair & 31];
  if (kinds[0] === kinds[1]) return Number(kinds[0] >= Kind.Boolean && kinds[0] <= Kind.LocalDate);
  return Number(kinds.every((kind) => isNumericKind(kind) && kind !== Kind.Float));
});

/** `whenTrue` is a set of relations. */
export function comparison(whenTrue: number): Kernel {
  const isEquality = whenTrue === EQUAL || (whenTrue & UNLIKE) !== 0;
  const whenFailed = isEquality ? FAILED : FAILED | UNLIKE;
  return ([left, right], out, count, exactly) => {
    const { kinds: kindsA, values: as } = left;
    const { kinds: kindsB, values: bs } = right;
    for (let i = 0; i < count; i++) {
      const a = as[i];
      const b = bs[i];
      // The commonest case is kept free of branches that depend on the answer.
      const apart = +(a < b) * LESS + +(a > b) * GREATER;
      const relation = apart !== 0 && DECIDED_APART[kindsA[i] * 32 + kindsB[i]] ? apart : relate(left, right, i);
      if (relation === UNKNOWN) exactly(i);
      else out.setComputed(i, relation & whenFailed ? Kind.None : Kind.Boolean, +((relation & whenTrue) !== 0));
    }
  };
}

export const membership: Kernel = ([tested, ...members], out, count) => {
  for (let i = 0; i < count; i++) {
    let found: boolean | undefined = false;
    for (let member = 0; member < members.length && found !== true; member++) {
      const equal = cellsEqual(tested, members[member], i);
      if (equal !== false) found = equal;
    }
    out.setTruth(i, found);
  }
};

function cellsEqual(left: Vector, right: Vector, i: number): boolean | undefined {
  const relation = relate(left, right, i);
  if (relation === UNKNOWN) return equalValues(left.term(i)!, right.term(i)!);
  return relation === FAILED ? undefined : relation === EQUAL;
}
