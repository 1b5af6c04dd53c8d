import type { Literal, NamedNode, Variable } from '@rdfjs/types';
import type * as Tree from '@traqula/rules-sparql-1-2';
import { factory, type Term } from '../../terms/factory.js';
import { isSkolem } from '../extensions/skolem.js';
import { closest } from '../spelling.js';
import { expand } from './namespaces.js';
import { constantSkolem, isOpenSkolem, type SkolemSink } from './skolem.js';
import type { Translation } from './translation.js';

/** For an IRI whose value matters to the translation, or that the algebra holds as a string. Else use `constant`. */
export function namedNode(node: Tree.TermIri, translation: Translation): NamedNode {
  if (isSkolem(node)) return constantSkolem(node, translation);
  const prefix = 'prefix' in node ? node.prefix : undefined;
  const iri = expand(translation.namespaces, prefix, node.value);
  if (iri !== undefined) return factory.namedNode(iri);
  const similar = closest(prefix ?? '', Object.keys(translation.namespaces.prefixes));
  const advice = similar === undefined ? 'Declare' : `Did you mean '${similar}:'? If not, declare`;
  return translation.fail(`Unknown prefix '${prefix}:'. ${advice} it with PREFIX ${prefix}: <…>.`, node);
}

export function literal({ value, langOrIri }: Tree.TermLiteral, translation: Translation): Literal {
  if (typeof langOrIri !== 'string') return factory.literal(value, langOrIri && namedNode(langOrIri, translation));
  const [language, direction] = langOrIri.split('--') as [string, ('ltr' | 'rtl')?];
  return factory.literal(value, direction ? { language, direction } : language);
}

/** An IRI or a literal that the algebra just holds, so that the shape cache may swap it. */
export function constant(node: Tree.TermIri, translation: Translation): NamedNode;
export function constant(node: Tree.TermIri | Tree.TermLiteral, translation: Translation): NamedNode | Literal;
export function constant(node: Tree.TermIri | Tree.TermLiteral, translation: Translation): Term {
  const { constants, namespaces } = translation;
  translation.check();
  const start = node.loc.sourceLocationType === 'source' ? node.loc.start : undefined;
  const known = start === undefined ? undefined : constants?.get(start);
  if (known) return known.term;
  const term = node.subType === 'literal' ? literal(node, translation) : namedNode(node, translation);
  if (start !== undefined) constants?.set(start, { term, namespaces });
  return term;
}

/** The name of a graph or a service. */
export function variableOrIri(
  node: Tree.TermVariable | Tree.TermIri,
  translation: Translation,
  skolem?: SkolemSink,
): Variable | NamedNode {
  if (skolem && isOpenSkolem(node)) return skolem(node);
  return node.subType === 'variable' ? factory.variable(node.value) : constant(node, translation);
}
