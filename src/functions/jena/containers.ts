/** `apf:bag`, `apf:seq`, `apf:alt` and `apf:container`, over RDF containers. */
import type * as RDF from '@rdfjs/types';
import { factory, type Term } from '../../terms/factory.js';
import { containerPlace, namespaces, rdf } from '../../terms/vocabulary.js';
import type { PropertyFunction } from '../procedures/definitions.js';

const placeOf = ({ predicate }: RDF.Quad): number => containerPlace(predicate.value);

/** The members, in order, of the containers that have one of these types. */
export function membersOf(...kinds: ('Bag' | 'Seq' | 'Alt')[]): Omit<PropertyFunction, 'iri'> {
  const types = kinds.map((kind) => factory.namedNode(namespaces.rdf + kind));
  return {
    subject: 'either',
    object: 'output',
    *call(given, _, { match, unstable }) {
      const seen = new Set<number>();
      for (const type of types) {
        for (const { subject } of match(given as Term | undefined, rdf.type, type)) {
          const container = subject as Term;
          if (seen.size === seen.add(unstable.terms.find(container)).size) continue;
          const triples = [...match(container)].filter((triple) => placeOf(triple) > 0);
          for (const { object } of triples.sort((a, b) => placeOf(a) - placeOf(b)))
            yield { subject: container, object: object as Term };
        }
      }
    },
  };
}
