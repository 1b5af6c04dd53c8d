import type { NamedNode } from '@rdfjs/types';
import { factory } from '../../terms/factory.js';
import { HttpError } from '../http/errors.js';

const ABSOLUTE_IRI = /^[a-z][a-z\d+.-]*:[^\0- <>"{}|^`\\]*$/i;

export function graphNamed(iri: string): NamedNode {
  if (ABSOLUTE_IRI.test(iri)) return factory.namedNode(iri);
  throw new HttpError(400, `A graph's name must be an absolute IRI, and "${iri}" is not.`);
}
