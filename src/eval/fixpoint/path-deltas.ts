import type { GraphHandle, PropertyPath } from '../../syntax/algebra.js';
import { alternativeOf, inverseOf, sequenceOf, type Step } from '../../syntax/paths.js';
import { LiveGraph, type Growth } from './live-graph.js';

/** The recursive graphs among those that a pattern or a step reads. */
export function growthsIn(graphs: readonly GraphHandle[]): readonly Growth[] {
  return graphs.flatMap((graph) => (graph instanceof LiveGraph ? graph.parts : []));
}

/** A path whose last arc is one of the new triples of `growth`. */
export interface Approach {
  readonly growth: Growth;
  /** That last arc. */
  readonly step: Step;
  readonly path: PropertyPath;
}

/** The ways in which a match of the path can begin, up to an arc that is new. */
export function approachesOf(path: PropertyPath, active: readonly GraphHandle[], backwards = false): Approach[] {
  const directed = (part: PropertyPath): PropertyPath => (backwards ? inverseOf(part) : part);
  const inside = (part: PropertyPath): Approach[] => approachesOf(part, active, backwards);
  switch (path.type) {
    case 'link':
    case 'negatedSet':
      return growthsIn(path.graphs ?? active).map((growth) => ({
        growth,
        step: path,
        path: directed({ ...path, graphs: [growth.delta] }),
      }));
    case 'inverse':
      return approachesOf(path.path, active, !backwards);
    case 'alternative':
      return path.paths.flatMap(inside);
    case 'sequence':
      return (backwards ? path.paths.toReversed() : path.paths).flatMap((part, index, parts) =>
        inside(part).map((end) => ({ ...end, path: sequenceOf([...parts.slice(0, index).map(directed), end.path]) })),
      );
    case 'zeroOrOne':
      return inside(path.path);
    default: {
      const repeated = directed({ type: 'oneOrMore', path: path.path });
      return inside(path.path).map((end) => ({
        ...end,
        path: alternativeOf([end.path, sequenceOf([repeated, end.path])]),
      }));
    }
  }
}

/** From each node of a new triple to the other. A path of length zero has matches at those nodes that it may not have had. */
export function approachOfNodes(growth: Growth): Approach {
  const step: Step = { type: 'negatedSet', iris: [], graphs: [growth.delta] };
  return { growth, step, path: alternativeOf([step, inverseOf(step)]) };
}
