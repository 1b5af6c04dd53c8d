import type { NamedNode } from '@rdfjs/types';
import { factory } from '../../terms/factory.js';
import { isAbsoluteIri } from '../../terms/iri.js';
import { HttpError } from '../http/errors.js';

export function graphNamed(iri: string): NamedNode {
  if (isAbsoluteIri(iri)) return factory.namedNode(iri);
  throw new HttpError(400, `A graph's name must be an absolute IRI, and "${iri}" is not.`);
}
