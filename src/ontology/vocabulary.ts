import { namespaces, vocabulary } from '../terms/vocabulary.js';

export const owl = vocabulary(namespaces.owl, [
  'Thing',
  'SymmetricProperty',
  'TransitiveProperty',
  'equivalentClass',
  'equivalentProperty',
  'hasValue',
  'intersectionOf',
  'inverseOf',
  'onProperty',
  'propertyChainAxiom',
  'someValuesFrom',
  'unionOf',
]);
