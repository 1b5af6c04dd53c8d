/** Terms and template values as they travel between the server and the page. */
import type { Quad_Object, Quad_Predicate, Quad_Subject, Term } from '@rdfjs/types';
import { isObject, isString } from '../../common/guards.js';
import { show } from '../../database/arguments/rules.js';
import { checkStorableTerm } from '../../database/arguments/terms.js';
import { jsonTerm } from '../../io/results/json.js';
import { blankNode, literal, namedNode } from '../../terms/constructors.js';
import { TercetError } from '../../terms/errors.js';
import { factory } from '../../terms/factory.js';
import { isTerm, textOf, type Value } from '../velocity/values.js';

const NOTHING: Record<string, unknown> = {};

/** What a link's `data-iri` holds. */
export function addressOf(term: Term): string {
  return term.termType === 'BlankNode' ? `_:${term.value}` : term.value;
}

/** The IRI for what a person types, which may be in angle brackets or a prefixed name. */
export function expand(typed: string, prefixes: Readonly<Record<string, string>>): string {
  if (/^<.*>$/.test(typed)) return typed.slice(1, -1);
  const [, prefix, local] = /^([^:]*):(?!\/\/)(.*)$/.exec(typed) ?? [];
  return prefix !== undefined && Object.hasOwn(prefixes, prefix) ? prefixes[prefix] + local : typed;
}

/** From an address, or from a term of the SPARQL JSON results. */
export function readTerm(json: unknown): Term {
  return checkStorableTerm(uncheckedTerm(json), 'term');
}

function uncheckedTerm(json: unknown): unknown {
  if (isString(json)) return json.startsWith('_:') ? blankNode(json.slice(2)) : namedNode(json);
  const { type, value, datatype, 'xml:lang': language, 'its:dir': direction } = isObject(json) ? json : NOTHING;
  if (type === 'triple' && isObject(value)) {
    const [subject, predicate, object] = [value.subject, value.predicate, value.object].map(readTerm);
    return factory.quad(subject as Quad_Subject, predicate as Quad_Predicate, object as Quad_Object);
  }
  if (type === 'uri' && isString(value)) return namedNode(value);
  if (type === 'bnode' && isString(value)) return blankNode(value);
  if (type !== 'literal' || !isString(value)) throw new TercetError('USAGE', `${show(json)} is not a term.`);
  if (!isString(language)) return literal(value, isString(datatype) ? namedNode(datatype) : undefined);
  return literal(value, direction === 'ltr' || direction === 'rtl' ? { language, direction } : language);
}

export function writeValue(value: Value): unknown {
  if (isTerm(value)) return JSON.parse(jsonTerm(value));
  if (Array.isArray(value)) return value.map(writeValue);
  return typeof value === 'object' ? textOf(value) : value;
}

export function readValue(json: unknown): Value {
  if (Array.isArray(json)) return json.map(readValue);
  return isObject(json) ? readTerm(json) : ((json as string | number | boolean | null) ?? undefined);
}
