import { compareCodePoints } from '../../terms/code-points.js';
import { Kind } from '../../terms/kind.js';
import { breakTie, compareFacts, FAMILIES, Family } from '../../terms/order.js';
import { HELD, type Vector } from '../expressions/vector.js';

/** Whether the order among terms of this family starts with their text. */
export function isOrderedByText(family: number): boolean {
  return family === Family.BlankNode || family === Family.Iri || family === Family.String;
}

/** The kinds in which equal doubles mean equal values. */
const EXACT_KINDS = [Kind.None, Kind.Boolean, Kind.Integer, Kind.Decimal, Kind.Float, Kind.Double].reduce<number>(
  (set, kind) => set | (1 << kind),
  0,
);

/** `compareTerms` for two cells, making terms only where nothing else decides. */
export function compareCells(a: Vector, i: number, b: Vector, j: number): number {
  return compareFacts(a.kinds[i], a.values[i], b.kinds[j], b.values[j]) || breakCellTie(a, i, b, j);
}

function breakCellTie(a: Vector, i: number, b: Vector, j: number): number {
  const kind = a.kinds[i];
  if (a.ids[i] > HELD && a.ids[i] === b.ids[j]) return 0;
  if ((EXACT_KINDS >> kind) & (EXACT_KINDS >> b.kinds[j]) & 1) return 0;
  const family = FAMILIES[kind];
  const byText = isOrderedByText(family) ? compareCodePoints(a.text(i), b.text(j)) : 0;
  if (byText === 0 && kind === b.kinds[j] && (kind === Kind.String || kind === Kind.Iri)) return 0;
  return byText || breakTie(family, a.term(i)!, b.term(j)!);
}
