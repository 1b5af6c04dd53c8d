import type * as RDF from '@rdfjs/types';
import { factory } from '../terms/factory.js';
import { toNTriples } from '../terms/n-triples.js';
import { namespaces, rdf } from '../terms/vocabulary.js';

/** The method that Node's REPL and `console.log` ask an object to print itself by. */
export const INSPECT: unique symbol = Symbol.for('nodejs.util.inspect.custom');

interface InspectOptions {
  stylize(text: string, style: string): string;
}

/**
 * Makes terms print as they are written. The method is hidden on the factory's own prototypes, since subclasses would
 * make Tercet's terms differ from those of other users of that factory under a strict deep comparison.
 */
export function printTermsReadably(): void {
  const samples = [
    rdf.type,
    factory.literal(''),
    factory.blankNode('b'),
    factory.variable('v'),
    factory.quad(rdf.type, rdf.type, rdf.type),
  ];
  for (const prototype of samples.map((term) => Object.getPrototypeOf(term) as object)) {
    if (INSPECT in prototype) continue;
    Object.defineProperty(prototype, INSPECT, { value: inspectTerm, configurable: true, writable: true });
  }
}

function inspectTerm(this: RDF.Term, _depth: number, options: InspectOptions): unknown {
  try {
    return this.termType === 'Quad' ? `Quad { ${spellQuad(this, options)} }` : spell(this, options);
  } catch {
    // A malformed term is best shown field by field.
    return { ...this };
  }
}

function spellQuad({ subject, predicate, object, graph }: RDF.BaseQuad, options: InspectOptions): string {
  const terms = graph.termType === 'DefaultGraph' ? [subject, predicate, object] : [subject, predicate, object, graph];
  return terms.map((term) => spell(term, options)).join(' ');
}

function spell(term: RDF.Term, options: InspectOptions): string {
  if (term.termType === 'Quad') return `<<( ${spellQuad(term, options)} )>>`;
  if (term.termType !== 'Literal') return options.stylize(toNTriples(term), 'special');
  const datatype = term.datatype.value;
  const abbreviated = datatype.startsWith(namespaces.xsd) && datatype.slice(namespaces.xsd.length);
  if (!abbreviated || abbreviated === 'string') return options.stylize(toNTriples(term), 'string');
  return options.stylize(`${toNTriples(factory.literal(term.value))}^^xsd:${abbreviated}`, 'number');
}
