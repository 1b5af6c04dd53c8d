/** All that a template can hold. No other JavaScript object ever reaches one. */
import type { Term } from '@rdfjs/types';
import { toNTriples } from '../../terms/n-triples.js';
import { xsd } from '../../terms/vocabulary.js';

/** HTML that the server has made or checked, and so is not escaped again. */
export class Markup {
  constructor(readonly html: string) {}
}

/** A solution, whose columns are found in any case. */
export class Row {
  readonly #columns: readonly [string, Term][];

  constructor(row: Readonly<Record<string, Term>>) {
    this.#columns = Object.entries(row);
  }

  get(column: string): Term | undefined {
    const upper = column.toUpperCase();
    const exact = this.#columns.find(([name]) => name === column);
    return (exact ?? this.#columns.find(([name]) => name.toUpperCase() === upper))?.[1];
  }
}

export type Method = (...args: Value[]) => Value | Promise<Value>;

/** Functions that the server offers, such as those of `$utils`. */
export class Tools {
  constructor(readonly methods: Readonly<Record<string, Method>>) {}
}

export type Value = undefined | boolean | number | string | Term | Markup | Row | Tools | Value[] | Map<string, Value>;

export const isTerm = (value: Value): value is Term => typeof value === 'object' && 'termType' in value;

/** A value as plain text: of a term, its IRI or lexical form. */
export function textOf(value: Value): string {
  if (value === undefined) return '';
  if (typeof value !== 'object') return String(value);
  if (isTerm(value)) return value.termType === 'Quad' ? toNTriples(value) : value.value;
  if (value instanceof Markup) return value.html;
  if (Array.isArray(value)) return `[${value.map(textOf).join(', ')}]`;
  throw new Error('A row, a map or a tool cannot be printed. Name one of its values.');
}

/** As in Velocity 1.7, an empty string or list is true. */
export function isTrue(value: Value): boolean {
  if (isTerm(value) && value.termType === 'Literal' && value.datatype.equals(xsd.boolean)) {
    return value.value === 'true' || value.value === '1';
  }
  return value !== undefined && value !== false;
}

export function numberOf(value: Value): number {
  const text = textOf(value);
  if (text.trim() === '' || Number.isNaN(Number(text))) throw new Error(`"${text}" is not a number.`);
  return Number(text);
}

export function areEqual(left: Value, right: Value): boolean {
  if (isTerm(left) && isTerm(right)) return left.equals(right);
  const isPlain = (value: Value): boolean => value !== undefined && (typeof value !== 'object' || isTerm(value));
  return isPlain(left) && isPlain(right) ? textOf(left) === textOf(right) : left === right;
}
