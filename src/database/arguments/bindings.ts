import { isIterable, isObject, isString } from '../../common/guards.js';
import { factory, type Term } from '../../terms/factory.js';
import { xsd } from '../../terms/vocabulary.js';
import type { QueryOptions } from '../options.js';
import { show, usage } from './rules.js';
import { checkStorableTerm } from './terms.js';

/** The terms of the `bindings` option, by variable name. */
export function boundTerms(bindings: NonNullable<QueryOptions['bindings']>): Map<string, Term> {
  const terms = new Map<string, Term>();
  for (const entry of isIterable(bindings) ? bindings : Object.entries(bindings)) {
    const [key, value] = Array.isArray(entry) ? (entry as unknown[]) : [];
    const spelling = isObject(key) ? key.value : key;
    if (!isString(spelling)) throw usage(`The bindings must pair variable names with values, but got ${show(entry)}.`);
    const name = spelling.replace(/^[?$]/, '');
    terms.set(name, checkStorableTerm(toTerm(value, name), `value of ?${name}`));
  }
  return terms;
}

function toTerm(value: unknown, name: string): unknown {
  switch (typeof value) {
    case 'string':
      return factory.literal(value);
    case 'boolean':
      return factory.literal(String(value), xsd.boolean);
    case 'bigint':
      return factory.literal(String(value), xsd.integer);
    case 'number':
      if (Number.isSafeInteger(value)) return factory.literal(String(value), xsd.integer);
      return factory.literal(String(value).replace('Infinity', 'INF'), xsd.double);
  }
  if (!(value instanceof Date)) return value;
  if (Number.isNaN(value.getTime())) throw usage(`The value of ?${name} is an invalid Date.`);
  // Outside the years 0 to 9999, JavaScript writes a sign and six digits, where XSD allows neither "+" nor padding.
  const spelling = value.toISOString().replace(/^\+?(-?)0{0,2}(?=\d{4,}-)/, '$1');
  return factory.literal(spelling.replace('.000Z', 'Z'), xsd.dateTime);
}
