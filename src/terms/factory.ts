import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'rdf-data-factory';

/** A term that data can hold and a variable can be bound to. A `Quad` in the default graph is a triple term. */
export type Term = RDF.NamedNode | RDF.BlankNode | RDF.Literal | RDF.Quad;

/** The library numbers its blank nodes from 0 in every process, so in a database on disk they would meet earlier ones. */
class Factory extends DataFactory<RDF.Quad> {
  #prefix: string | undefined;
  #made = 0;

  override blankNode(label?: string): ReturnType<DataFactory['blankNode']> {
    // Drawn when first needed, since edge workers allow no randomness while modules load.
    return super.blankNode(label ?? (this.#prefix ??= randomLabel()) + (this.#made++).toString(36));
  }
}

/** A start for blank node labels that no other call gives. */
export function randomLabel(): string {
  const [high, low] = crypto.getRandomValues(new Uint32Array(2));
  return `b${high.toString(36).padStart(7, '0')}${low.toString(36).padStart(7, '0')}`;
}

/** Makes every term that Tercet hands out. */
export const factory: DataFactory<RDF.Quad> = new Factory();
