import type { PropertyPath } from '../algebra.js';
import { writeIri } from './terms.js';

const SUFFIXES = { zeroOrMore: '*', oneOrMore: '+', zeroOrOne: '?' };

function bracketed(path: PropertyPath): string {
  return path.type === 'link' || path.type === 'negatedSet' ? writePath(path) : `(${writePath(path)})`;
}

export function writePath(path: PropertyPath): string {
  switch (path.type) {
    case 'link':
      return writeIri(path.iri.value);
    case 'negatedSet':
      return `!(${path.iris.map(({ value }) => writeIri(value)).join('|')})`;
    case 'inverse':
      return `^${bracketed(path.path)}`;
    case 'sequence':
    case 'alternative': {
      const steps = path.paths.map((step) => ('paths' in step ? bracketed(step) : writePath(step)));
      return steps.join(path.type === 'sequence' ? '/' : '|');
    }
    default:
      return bracketed(path.path) + SUFFIXES[path.type];
  }
}
