/** Checks of option objects, for callers that have no compiler to catch a misspelt name or a wrong type. */
import { isFunction, isIterable, isObject, isString } from '../../common/guards.js';
import { shortened } from '../../common/wording.js';
import { TercetError } from '../../terms/errors.js';

export interface Rule {
  /** Completes "must be …". */
  readonly expected: string;
  test(value: unknown): boolean;
}

export type Rules<Options> = { readonly [Name in keyof Options]-?: Rule };

export function listOf(expected: string, test: Rule['test']): Rule {
  return { expected, test: (value) => Array.isArray(value) && value.every(test) };
}

export function recordOf(expected: string, test: Rule['test']): Rule {
  return { expected, test: (value) => isObject(value) && !isIterable(value) && Object.values(value).every(test) };
}

export const boolean: Rule = { expected: 'true or false', test: (value) => typeof value === 'boolean' };
export const string: Rule = { expected: 'a string', test: isString };
export const callback: Rule = { expected: 'a function', test: isFunction };
export const prefixes = recordOf('an object from prefixes to IRIs, as strings', isString);
export const signal: Rule = {
  expected: 'an AbortSignal',
  test: (value) => isObject(value) && 'aborted' in value && isFunction(value.addEventListener),
};

export function amountOf(unit: string): Rule {
  return { expected: `a number of ${unit}, 0 or more`, test: (value) => typeof value === 'number' && value >= 0 };
}

/** An option that is an object of further options. */
export function fieldsOf<Fields>(rules: Rules<Fields>, owner: string): Rule {
  return { expected: 'an object', test: (value) => (checkOptions(value, rules, owner, 'field'), true) };
}

/** Throws `USAGE` for an option that is unknown or of the wrong type. One that is undefined counts as left out. */
export function checkOptions<Options>(options: unknown, rules: Rules<Options>, owner: string, noun = 'option'): void {
  if (!isObject(options) || isIterable(options) || isFunction(options.then)) {
    throw usage(`The ${noun}s of ${owner} must be in a plain object, but got ${show(options)}.`);
  }
  for (const name of Object.keys(options)) {
    const value = options[name];
    if (value === undefined) continue;
    if (!Object.hasOwn(rules, name)) {
      throw usage(`"${name}" is not among the ${noun}s of ${owner}, which are ${Object.keys(rules).join(', ')}.`);
    }
    const rule = rules[name as keyof Options];
    if (!rule.test(value)) throw usage(`The ${noun} "${name}" must be ${rule.expected}, but got ${show(value)}.`);
  }
}

export function usage(message: string): TercetError {
  return new TercetError('USAGE', message);
}

/** A wrong argument, in a few words. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(shortened(value, 80));
  if (typeof value === 'function') return 'a function';
  if (!isObject(value)) return String(value);
  if (isString(value.termType)) return `a ${value.termType}`;
  if (isFunction(value.then)) return 'a promise';
  return Array.isArray(value) ? 'a list' : 'an object';
}
