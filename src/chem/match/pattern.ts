import { ANY_ELEMENT } from '../graph/atom-features.js';
import { type AtomKind, atomKinds } from '../graph/atom-kinds.js';
import { type Graph, NO_EDGE } from '../graph/graph.js';
import type { AtomTest } from './atom-test.js';

export const NO_PARENT = -1;

/** Places one atom of the query. */
export interface Step {
  readonly test: AtomTest;
  /** An earlier step among whose neighbours to look, or `NO_PARENT` to look at every atom. */
  readonly parent: number;
  readonly bond: number;
  /** The atom's other bonds to earlier steps, as pairs of step and bond features. */
  readonly closures: readonly number[];
}

const RARITY_OF_ELEMENT = new Map([
  [6, 0],
  [8, 4],
  [7, 5],
]);

/** Orders a query's atoms so that a wrong start fails soon: rare atoms first, and rings closed as early as can be. */
export function planSteps(query: Graph, testFor: (kind: number) => AtomTest): Step[] {
  const { atomCount, firstEdge, nextEdge, neighbour } = query;
  const stepOf = new Array<number>(atomCount).fill(NO_PARENT);
  const priority = Array.from({ length: atomCount }, (_, atom) => rarity(atomKinds[query.kind[atom]]));
  const steps: Step[] = [];
  while (steps.length < atomCount) {
    let next = -1;
    for (let atom = 0; atom < atomCount; atom++) {
      if (stepOf[atom] === NO_PARENT && (next === -1 || priority[atom] > priority[next])) next = atom;
    }
    const links: number[] = [];
    for (let edge = firstEdge[next]; edge !== NO_EDGE; edge = nextEdge[edge]) {
      const other = neighbour[edge];
      if (stepOf[other] === NO_PARENT) priority[other] += 100;
      else links.push(stepOf[other], query.bond[edge >> 1]);
    }
    const [parent = NO_PARENT, bond = 0, ...closures] = links;
    stepOf[next] = steps.push({ test: testFor(query.kind[next]), parent, bond, closures }) - 1;
  }
  return steps;
}

function rarity({ element, low, list, degree, smallestRing }: AtomKind): number {
  const ofElement = low & ANY_ELEMENT || list.length > 0 ? 0 : (RARITY_OF_ELEMENT.get(element) ?? 8);
  return ofElement + 2 * Math.min(degree, 4) + (smallestRing > 0 ? 1 : 0);
}
