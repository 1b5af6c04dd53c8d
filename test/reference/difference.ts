import type { Quad } from '@rdfjs/types';
import { quadsDifference, rowsDifference } from '../support/isomorphism.js';
import { type Row, spellRow } from '../support/rdf.js';
import type { answer, Selection } from './evaluator/requests.js';

export type Expected = ReturnType<typeof answer>;

/** Each row must be one of those that tie for its place. */
function selectionDifference(rows: readonly Row[], { all, chosen }: Selection): string | undefined {
  const unused = new Map<string, number>();
  const change = (key: string, by: number) => unused.set(key, (unused.get(key) ?? 0) + by).get(key)!;
  for (const { solution, rank } of all) change(`${rank} ${spellRow(Object.fromEntries(solution))}`, 1);
  const fits = (row: Row, i: number) => change(`${chosen[i].rank} ${spellRow(row)}`, -1) >= 0;
  if (rows.length === chosen.length && rows.every(fits)) return undefined;
  const expected = chosen.map(({ solution }) => Object.fromEntries(solution));
  return rowsDifference(rows, expected) ?? rowsDifference(rows, expected, { ordered: true }) ?? 'Other blank nodes.';
}

export function answerDifference(actual: unknown, expected: Expected): string | undefined {
  if (typeof expected === 'boolean') return actual === expected ? undefined : `Expected ${expected}.`;
  if (Array.isArray(expected)) return quadsDifference(actual as Quad[], expected);
  return selectionDifference(actual as Row[], expected);
}
