/** Finds where terms stand in a request, and copies the request with others in those places, sharing all the rest. */
import type { TripleTermPattern } from '../algebra.js';
import { tripleTerm } from '../build.js';

type Container = Record<string, unknown>;

export interface Place {
  readonly parent: Place | undefined;
  readonly key: string;
  readonly original: object;
}

const isTripleTerm = (node: object): node is TripleTermPattern => 'termType' in node && node.termType === 'Quad';

/** It knows no kind of node but terms, so that what an extension adds to a request is covered too. */
export function placesOfTerms(root: object): Map<object, Place[]> {
  const places = new Map<object, Place[]>();
  const visit = (node: object, parent: Place | undefined): void => {
    for (const [key, original] of Object.entries(node) as [string, unknown][]) {
      if (typeof original !== 'object' || original === null) continue;
      const place = { parent, key, original };
      if (!('termType' in original) || isTripleTerm(original)) visit(original, place);
      else if (!places.get(original)?.push(place)) places.set(original, [place]);
    }
  };
  visit(root, undefined);
  return places;
}

function shallowCopy(node: object): object {
  if (Array.isArray(node)) return node.slice() as unknown[];
  return isTripleTerm(node) ? tripleTerm(node.subject, node.predicate, node.object) : { ...node };
}

/** What stands at a place of the copy, once it is no longer shared with the original. */
function ownContainer(copy: object, place: Place | undefined): Container {
  if (!place) return copy as Container;
  const parent = ownContainer(copy, place.parent);
  if (parent[place.key] === place.original) parent[place.key] = shallowCopy(place.original);
  return parent[place.key] as Container;
}

/** @param copy At first, a shallow copy of the root that the place was found in. */
export function put(copy: object, place: Place, term: object): void {
  ownContainer(copy, place.parent)[place.key] = term;
}
