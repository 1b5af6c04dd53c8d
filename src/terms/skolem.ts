/** Skolem IRIs, which name a node by a function and its arguments: `f?param1=…&param2=…`. */
import type { NamedNode } from '@rdfjs/types';
import { factory, type Term } from './factory.js';
import { NOT_IN_IRI } from './iri.js';
import { toNTriples } from './n-triples.js';

/** Undefined if `name` can't start an IRI, or an argument holds half a surrogate pair. */
export function skolemIri(name: string, args: readonly Term[]): NamedNode | undefined {
  const texts = args.map((arg) => (arg.termType === 'NamedNode' ? arg.value : toNTriples(arg)));
  if (name.search(NOT_IN_IRI) >= 0 || texts.some((text) => /\p{Cs}/u.test(text))) return undefined;
  if (args.length === 0) return factory.namedNode(name);
  const parameters = texts.map((text, index) => `param${index + 1}=${encodeURIComponent(text)}`);
  return factory.namedNode(name + (name.includes('?') ? '&' : '?') + parameters.join('&'));
}
