/** What follows a dot in a template. It is looked up in these tables, and never on the JavaScript object. */
import type { Term } from '@rdfjs/types';
import { areEqual, isTerm, numberOf, Row, textOf, Tools, type Method, type Value } from './values.js';

type Methods = Readonly<Record<string, Method>>;

function stringMethods(text: string): Methods {
  return {
    length: () => text.length,
    isEmpty: () => text === '',
    contains: (part) => text.includes(textOf(part)),
    startsWith: (part) => text.startsWith(textOf(part)),
    endsWith: (part) => text.endsWith(textOf(part)),
    indexOf: (part) => text.indexOf(textOf(part)),
    lastIndexOf: (part) => text.lastIndexOf(textOf(part)),
    substring: (start, end = text.length) => text.substring(numberOf(start), numberOf(end)),
    replace: (part, other) => text.replaceAll(textOf(part), () => textOf(other)),
    split: (separator) => text.split(textOf(separator)),
    lines: () => text.split(/\r\n?|\n/),
    toLowerCase: () => text.toLowerCase(),
    toUpperCase: () => text.toUpperCase(),
    trim: () => text.trim(),
  };
}

function termMethods(term: Term): Methods {
  const literal = term.termType === 'Literal' ? term : undefined;
  const triple = term.termType === 'Quad' ? term : undefined;
  return {
    getValue: () => textOf(term),
    getTermType: () => term.termType,
    isIRI: () => term.termType === 'NamedNode',
    isBlank: () => term.termType === 'BlankNode',
    isLiteral: () => literal !== undefined,
    isTriple: () => triple !== undefined,
    getLanguage: () => literal?.language || undefined,
    getDirection: () => literal?.direction || undefined,
    getDatatype: () => literal?.datatype,
    getSubject: () => triple?.subject,
    getPredicate: () => triple?.predicate,
    getObject: () => triple?.object,
  };
}

function listMethods(list: Value[]): Methods {
  return {
    size: () => list.length,
    getCount: () => list.length,
    isEmpty: () => list.length === 0,
    get: (index) => (typeof index === 'string' ? columnOf(list, index) : list.at(numberOf(index))),
    contains: (value) => list.some((item) => areEqual(item, value)),
    add: (value) => list.push(value) > 0,
  };
}

function mapMethods(map: Map<string, Value>): Methods {
  return {
    size: () => map.size,
    isEmpty: () => map.size === 0,
    get: (key) => map.get(textOf(key)),
    put: (key, value) => void map.set(textOf(key), value),
    containsKey: (key) => map.has(textOf(key)),
    keySet: () => [...map.keys()],
    values: () => [...map.values()],
  };
}

function methodsOf(value: Value): Methods {
  if (typeof value === 'string') return stringMethods(value);
  if (isTerm(value)) return termMethods(value);
  if (Array.isArray(value)) return listMethods(value);
  if (value instanceof Map) return mapMethods(value);
  if (value instanceof Row) return { get: (column) => value.get(textOf(column)) };
  return value instanceof Tools ? value.methods : {};
}

/** A query's rows stand for the first of them. */
const columnOf = ([first]: Value[], name: string): Value => (first instanceof Row ? first.get(name) : undefined);

export function callMethod(value: Value, name: string, args: Value[]): Value | Promise<Value> {
  if (name === 'equals') return areEqual(value, args[0]);
  if (name === 'toString') return textOf(value);
  const methods = methodsOf(value);
  if (Object.hasOwn(methods, name)) return methods[name](...args);
  throw new Error(`There is no method ${name}() here. There are: ${['equals', ...Object.keys(methods)].join(', ')}.`);
}

/** `$term.value` is short for `getValue()`, and `$list.empty` for `isEmpty()`. */
export function readProperty(value: Value, name: string): Value | Promise<Value> {
  if (value instanceof Map || value instanceof Row) return value.get(name);
  const methods = methodsOf(value);
  const capitalised = name[0].toUpperCase() + name.slice(1);
  const getter = [`get${capitalised}`, `is${capitalised}`].find((each) => Object.hasOwn(methods, each));
  if (getter) return methods[getter]();
  return Array.isArray(value) ? columnOf(value, name) : undefined;
}
