/** The factory's methods as plain functions. */
import type * as RDF from '@rdfjs/types';
import { factory } from './factory.js';

export function namedNode<Iri extends string>(iri: Iri): RDF.NamedNode<Iri> {
  return factory.namedNode(iri);
}

/** Without a label, a node that no other call gives, in this process or any other. */
export function blankNode(label?: string): RDF.BlankNode {
  return factory.blankNode(label);
}

/** With a language tag, a tag and a direction, or a datatype. With none it is an `xsd:string`. */
export function literal(
  text: string,
  languageOrDatatype?: string | RDF.NamedNode | RDF.DirectionalLanguage,
): RDF.Literal {
  return factory.literal(text, languageOrDatatype || undefined);
}

export function variable(name: string): RDF.Variable {
  return factory.variable(name);
}

export function defaultGraph(): RDF.DefaultGraph {
  return factory.defaultGraph();
}

/** Without a graph it is in the default graph, and can also serve as a triple term. */
export function quad(
  subject: RDF.Quad_Subject,
  predicate: RDF.Quad_Predicate,
  object: RDF.Quad_Object,
  graph?: RDF.Quad_Graph,
): RDF.Quad {
  return factory.quad(subject, predicate, object, graph);
}
