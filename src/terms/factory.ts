import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'rdf-data-factory';

/** A term that data can hold and a variable can be bound to. A `Quad` in the default graph is a triple term. */
export type Term = RDF.NamedNode | RDF.BlankNode | RDF.Literal | RDF.Quad;

/** Makes every term that Tercet hands out. */
export const factory: DataFactory<RDF.Quad> = new DataFactory();
